package io.cardopt.internal.io;

import io.cardopt.internal.io.history.Kind;
import io.cardopt.internal.io.table.Notes;
import io.cardopt.portfolio.RiskModel;
import java.nio.file.Path;
import java.util.List;

/** Shortcuts to the {@link InputReader} with its defaults, for a caller that wants the model alone; and weights. */
public final class Inputs {
    private Inputs() {}

    /** Returns the sample model of the simple returns of prices. */
    public static RiskModel prices(Path file) {
        return InputReader.DEFAULT.history(List.of(file), Kind.PRICES).risk();
    }

    /** Returns the sample model of returns. */
    public static RiskModel returns(Path file) {
        return InputReader.DEFAULT.returns(List.of(file), null).risk();
    }

    /** Returns the model of a covariance matrix, with no means. */
    public static RiskModel covariance(Path file) {
        return InputReader.DEFAULT.covariance(file, null).risk();
    }

    /** Returns the model of a covariance matrix and mean returns. */
    public static RiskModel covariance(Path file, Path meanFile) {
        return InputReader.DEFAULT.covariance(file, meanFile).risk();
    }

    /** Returns the model of a file of the OR-Library. */
    public static RiskModel orlib(Path file) {
        return InputReader.DEFAULT.orlib(file).risk();
    }

    /** Returns the instance in the files whose names are the prefix and .txt, .rho, .bds and .mat. */
    public static MvInstance mv(Path prefix) {
        return MvFiles.read(prefix, new Covariances(false, new Notes()));
    }

    /** Returns a weight for each of the assets, from a table or from a result that was saved as JSON. */
    public static double[] weights(Path file, List<String> assets, Notes notes) {
        double[] weights = WeightsFile.read(file, assets, notes);
        Percentages.ofTotal("the weights", weights).ifPresent(note -> notes.add(file, note));
        return weights;
    }
}
