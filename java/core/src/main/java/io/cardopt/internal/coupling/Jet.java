package io.cardopt.internal.coupling;

/** The value of a function of one pair (z, y), with its first and second derivatives. It is reused, never kept. */
public final class Jet {
    public double value;
    public double dz;
    public double dy;
    public double dzz;
    public double dzy;
    public double dyy;

    void set(double newValue, double slopeZ, double slopeY) {
        value = newValue;
        dz = slopeZ;
        dy = slopeY;
    }

    void setCurvature(double zz, double zy, double yy) {
        dzz = zz;
        dzy = zy;
        dyy = yy;
    }
}
