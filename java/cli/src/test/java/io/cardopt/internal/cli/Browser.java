package io.cardopt.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens a page in headless Chromium, and tells what a reader would see. */
final class Browser {
    /** The page allows no script, so one around it looks into its frames: a wide one, and one as narrow as a phone. */
    private static final String OBSERVER = """
            <!DOCTYPE html><meta charset="utf-8">
            <iframe src="report.html" width="1200"></iframe><iframe src="report.html" width="380"></iframe><pre></pre>
            <script>
            onload = () => {
              const pages = [...document.querySelectorAll('iframe')].map(frame => frame.contentDocument);
              const all = selector => [...pages[0].querySelectorAll(selector)];
              document.querySelector('pre').textContent = encodeURIComponent(JSON.stringify({
                title: pages[0].title,
                text: pages[0].body.innerText,
                sections: all('section').map(section => section.id),
                names: all('#weights td.name').map(cell => cell.textContent),
                bars: all('#weights td:nth-child(3) rect').map(bar => bar.getBoundingClientRect().width),
                lines: all('.chart polyline').map(line => line.getTotalLength()),
                dots: all('#frontier .chart circle').length,
                holdings: all('#points td.holdings').map(cell => cell.innerText),
                columns: all('#composition .chart g[class] path').map(boxes => boxes.getBBox().height),
                narrowest: Math.min(...[...pages[1].querySelectorAll('td.name')].map(cell => cell.offsetWidth)),
                active: all('script, img, link, iframe, object, a, [src], [href], [onerror]').length,
                loaded: pages[0].defaultView.performance.getEntriesByType('resource').length,
                overflows: pages.flatMap(page => [...page.querySelectorAll('html, .table')])
                    .some(box => box.scrollWidth > box.clientWidth)
              }));
            };
            </script>
            """;

    private Browser() {}

    /** Looks at report.html in the folder, or skips the test if there is no Chromium. */
    static JsonNode look(Path folder) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(chromium(), "--user-data-dir=" + folder.resolve("profile")));
        command.addAll(List.of(("--headless --disable-gpu --disable-quic --no-first-run --disable-sync"
                        + " --disable-background-networking --disable-component-update"
                        + " --allow-file-access-from-files --dump-dom")
                .split(" ", 0)));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox"); // Chromium does not start as root with it.
        }
        command.add(Files.writeString(folder.resolve("observer.html"), OBSERVER)
                .toUri()
                .toString());
        Path dom = folder.resolve("dom.txt");
        Path log = folder.resolve("log.txt");
        Process process = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("Chromium ended")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        Matcher seen = Pattern.compile("<pre>(.+?)</pre>").matcher(Files.readString(dom));
        assertThat(seen.find()).as(Files.readString(log)).isTrue();
        return new ObjectMapper().readTree(URLDecoder.decode(seen.group(1), StandardCharsets.UTF_8));
    }

    private static String chromium() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, 0))
                .map(place -> Path.of(place, "chromium"))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst()
                .orElseGet(() -> abort("chromium is not on the PATH, so the page is not tested in a browser"));
    }
}
