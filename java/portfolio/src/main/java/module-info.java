/** Risk models and portfolios with a limit on the number of assets. */
module io.cardopt.portfolio {
    requires transitive io.cardopt;
    requires static org.jspecify;

    exports io.cardopt.portfolio;
}
