package io.cardopt.benchmarks.papers;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws, for each entrant, the share of cases that it solves within each distance of the best value, as SVG. */
final class PerformanceProfile {
    /** The axis of distances is logarithmic, from 0.01% to 1000%. */
    private static final int FIRST_POWER = -4;

    private static final int DECADES = 5;
    private static final int SAMPLES = 100;
    private static final int LEFT = 60;
    private static final int TOP = 40;
    private static final int WIDTH = 500;
    private static final int HEIGHT = 320;

    /** Okabe and Ito's colours, which the colour-blind can tell apart; dashes make three rounds of them. */
    private static final String[] COLOURS = {"#000000", "#E69F00", "#56B4E9", "#009E73", "#0072B2", "#D55E00", "#CC79A7"
    };

    private static final String[] DASHES = {"none", "7 3", "2 2"};

    private final StringBuilder svg = new StringBuilder();

    private PerformanceProfile() {}

    static String draw(String title, Map<Entrant, Scores> scores) {
        PerformanceProfile profile = new PerformanceProfile();
        profile.svg.append(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 820 420\" font-family=\"sans-serif\" font-size=\"12\">\n");
        profile.svg.append("<rect width=\"820\" height=\"420\" fill=\"white\"/>\n");
        profile.text(LEFT, TOP - 16, "start", title);
        profile.axes();
        scores.forEach(profile::curve);
        return profile.svg.append("</svg>\n").toString();
    }

    private void axes() {
        String[] labels = {"0.01%", "0.1%", "1%", "10%", "100%", "1000%"};
        for (int decade = 0; decade <= DECADES; decade++) {
            int x = LEFT + WIDTH * decade / DECADES;
            path("M" + x + " " + TOP + "v" + HEIGHT, "#DDDDDD", "none");
            text(x, TOP + HEIGHT + 18, "middle", labels[decade]);
        }
        for (int percent = 0; percent <= 100; percent += 25) {
            int y = TOP + HEIGHT - HEIGHT * percent / 100;
            path("M" + LEFT + " " + y + "h" + WIDTH, "#DDDDDD", "none");
            text(LEFT - 8, y + 4, "end", percent + "%");
        }
        text(LEFT + WIDTH / 2, TOP + HEIGHT + 42, "middle", "distance above the best known variance");
    }

    private void curve(Entrant entrant, Scores scores) {
        StringBuilder points = new StringBuilder("M");
        for (int sample = 0; sample <= SAMPLES; sample++) {
            double distance = Math.pow(10, FIRST_POWER + (double) DECADES * sample / SAMPLES);
            double share = (double) scores.within(distance) / scores.excesses().length;
            points.append(String.format(
                    Locale.ROOT, " %d %.0f", LEFT + WIDTH * sample / SAMPLES, TOP + HEIGHT * (1 - share)));
        }
        int place = List.of(Entrant.values()).indexOf(entrant);
        int y = TOP + 8 + 21 * place;
        points.append(" M").append(LEFT + WIDTH + 20).append(' ').append(y).append("h30");
        path(points.toString(), COLOURS[place % COLOURS.length], DASHES[place / COLOURS.length]);
        text(LEFT + WIDTH + 58, y + 4, "start", entrant.label());
    }

    private void path(String data, String colour, String dashes) {
        svg.append("<path fill=\"none\" stroke-width=\"1.6\" stroke=\"" + colour + "\" stroke-dasharray=\"" + dashes
                + "\" d=\"" + data + "\"/>\n");
    }

    private void text(int x, int y, String anchor, String content) {
        svg.append("<text x=\"" + x + "\" y=\"" + y + "\" text-anchor=\"" + anchor + "\">" + content + "</text>\n");
    }
}
