package io.cardopt.portfolio;

/** A rule that each weight keeps or breaks alone. */
interface AssetRule extends Rule {
    void check(int asset, Audit audit);

    /** Returns how to make room for a weight that breaks the rule, such as "raise its maximum weight". */
    String wayOut();

    @Override
    default void check(Audit audit) {
        for (int i = 0; i < audit.weights.length; i++) {
            check(i, audit);
        }
    }
}
