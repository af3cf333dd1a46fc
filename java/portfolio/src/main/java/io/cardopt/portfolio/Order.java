package io.cardopt.portfolio;

/** A purchase or a sale of one asset. */
public final class Order {
    private final String name;
    private final double shares;
    private final double price;

    Order(String name, double shares, double price) {
        this.name = name;
        this.shares = shares;
        this.price = price;
    }

    /** Returns the asset's name. */
    public String name() {
        return name;
    }

    /** Returns the number of shares to buy, which is negative for a sale. */
    public double shares() {
        return shares;
    }

    /** Returns the price of one share. */
    public double price() {
        return price;
    }

    /** Returns the shares times the price, before costs, which is negative for a sale. */
    public double value() {
        return Figures.tidy(shares * price, Math.abs(shares * price));
    }

    @Override
    public String toString() {
        return (shares < 0 ? "sell " : "buy ") + Figures.exact(Math.abs(shares)) + " " + name + " at "
                + Figures.exact(price);
    }
}
