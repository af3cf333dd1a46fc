import java.time.LocalDate;
import java.util.Locale;
import java.util.Random;

/** Prints prices.csv: weekly prices of invented assets, driven by a market factor and a factor for each sector. */
public final class SyntheticPrices {
    private static final String[] SECTORS = {"AIR", "FIRE", "METAL", "STONE", "WATER", "WOOD"};
    private static final int PER_SECTOR = 10;
    private static final int WEEKS = 260;
    private static final double MARKET_DRIFT = 0.0015;
    private static final double MARKET_VOLATILITY = 0.018;
    private static final double SECTOR_VOLATILITY = 0.012;

    public static void main(String[] args) {
        Random random = new Random(1);
        int assets = SECTORS.length * PER_SECTOR;
        double[] price = new double[assets];
        double[] beta = new double[assets];
        double[] ownVolatility = new double[assets];
        System.out.print("date");
        for (int i = 0; i < assets; i++) {
            price[i] = 20 + 130 * random.nextDouble();
            beta[i] = 0.5 + random.nextDouble();
            ownVolatility[i] = 0.015 + 0.025 * random.nextDouble();
            System.out.printf(Locale.ROOT, ",FAKE_%s_%d", SECTORS[i / PER_SECTOR], i % PER_SECTOR);
        }
        for (int week = 0; week < WEEKS; week++) {
            System.out.print("\n" + LocalDate.of(2020, 1, 3).plusWeeks(week));
            double market = MARKET_DRIFT + MARKET_VOLATILITY * random.nextGaussian();
            double sector = 0;
            for (int i = 0; i < assets; i++) {
                if (i % PER_SECTOR == 0) {
                    sector = SECTOR_VOLATILITY * random.nextGaussian();
                }
                System.out.printf(Locale.ROOT, ",%.2f", price[i]);
                price[i] *= 1 + beta[i] * market + sector + ownVolatility[i] * random.nextGaussian();
            }
        }
        System.out.print("\n");
    }
}
