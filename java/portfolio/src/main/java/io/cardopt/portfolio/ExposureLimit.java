package io.cardopt.portfolio;

/**
 * A range for the sum of the weights times their exposures. Its name is its subject and then its relation, as written.
 *
 * @param exposures NaN for an excluded asset that has none
 * @param isActive whether the benchmark's sum is taken off
 */
record ExposureLimit(String subject, String relation, double[] exposures, boolean isActive, double lower, double upper)
        implements RowRule {
    @Override
    public String name() {
        return subject + relation;
    }

    @Override
    public String key() {
        return name();
    }

    /** For the benchmark b, a'(x - b) <= u is a'x <= u + a'b. */
    @Override
    public Handle stateRow(Statement statement) {
        double[] known = known();
        double shift = ofBenchmark(known, statement.rules);
        return statement.row(problem -> problem.row(name(), known, lower + shift, upper + shift));
    }

    @Override
    public void check(Audit audit) {
        double[] known = known();
        audit.linear(name(), subject + " is", known, ofBenchmark(known, audit.rules), lower, upper);
    }

    private double[] known() {
        double[] known = new double[exposures.length];
        for (int i = 0; i < known.length; i++) {
            known[i] = Double.isNaN(exposures[i]) ? 0 : exposures[i];
        }
        return known;
    }

    private double ofBenchmark(double[] known, Rules rules) {
        if (!isActive) {
            return 0;
        }
        double[] benchmark = rules.activeFrom("limit \"" + name() + "\"");
        for (int i = 0; i < exposures.length; i++) {
            if (Double.isNaN(exposures[i]) && benchmark[i] != 0) {
                throw new IllegalArgumentException("limit \"" + name() + "\": the benchmark holds \"" + rules.name(i)
                        + "\", which has no value in that column");
            }
        }
        return Goal.dot(known, benchmark);
    }
}
