package io.cardopt.internal.io.mandate;

import io.cardopt.portfolio.PortfolioProblem;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What a {@link Setting} takes, needs and does. Each method adds to it, and returns it. */
final class Definition {
    /** Adds a setting to a problem. */
    interface Rule {
        PortfolioProblem apply(PortfolioProblem problem, Terms terms, Setting setting);
    }

    /** A method of a problem that takes two numbers. */
    interface PairMethod {
        PortfolioProblem apply(PortfolioProblem problem, double first, double second);
    }

    final Kind kind;
    final String label;
    final String help;
    Size size = Size.ANY;
    Scope scope = Scope.ANY;
    List<Need> needs = List.of();
    List<Column> columns = List.of();
    boolean suitsEveryMethod;

    @Nullable
    Setting ceiling;

    /** By default another entry reads it, as the objective does its parameters. */
    Rule rule = (problem, terms, setting) -> problem;

    private Definition(Kind kind, String label, String help) {
        this.kind = kind;
        this.label = label;
        this.help = help;
    }

    static Definition takes(Kind kind, String label, String help) {
        return new Definition(kind, label, help);
    }

    /** Says from what size on its number, or a cell of its columns, is likely to be a slip. */
    Definition sized(Size usual) {
        size = usual;
        return this;
    }

    Definition within(Scope objectives) {
        scope = objectives;
        return this;
    }

    Definition needs(Need... all) {
        needs = List.of(all);
        return this;
    }

    Definition notAbove(Setting other) {
        ceiling = other;
        return this;
    }

    /** Names its columns of {@code --assets}, which put it in force even without its flag. */
    Definition columns(Column... all) {
        columns = List.of(all);
        return this;
    }

    /** Says that the published methods can take it too. */
    Definition suitsEveryMethod() {
        suitsEveryMethod = true;
        return this;
    }

    Definition sets(BiFunction<PortfolioProblem, Terms, PortfolioProblem> method) {
        rule = (problem, terms, setting) -> method.apply(problem, terms);
        return this;
    }

    Definition setsCount(BiFunction<PortfolioProblem, Integer, PortfolioProblem> method) {
        rule = (problem, terms, setting) ->
                method.apply(problem, terms.mandate().count(setting, 0));
        return this;
    }

    Definition setsNumber(BiFunction<PortfolioProblem, Double, PortfolioProblem> method) {
        rule = (problem, terms, setting) ->
                method.apply(problem, terms.mandate().number(setting, 0));
        return this;
    }

    Definition setsPair(PairMethod method) {
        rule = (problem, terms, setting) -> {
            List<Amount> pair = terms.mandate().amounts(setting);
            return method.apply(problem, pair.get(0).value(), pair.get(1).value());
        };
        return this;
    }

    /** Gives each asset its cell of the first column, or else the flag's value, or else this one. */
    Definition setsEach(double otherwise, BiFunction<PortfolioProblem, double[], PortfolioProblem> method) {
        rule = (problem, terms, setting) -> method.apply(problem, terms.perAsset(setting, otherwise));
        return this;
    }
}
