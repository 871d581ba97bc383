package dev.driftline.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import dev.driftline.system.harness.Checkout;
import dev.driftline.system.harness.Stack;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A real Chromium on one gateway. Closing it fails the test if a page logged an error or asked another host. */
public final class Chromium implements AutoCloseable {
    private static final int DESKTOP = 1280;
    private static final int PHONE = 390;
    private static final int HEIGHT = 860;

    private final Playwright playwright;
    private final Page page;
    private final List<String> faults = new ArrayList<>();

    public Chromium(String url) {
        Optional<Path> program = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent(), "Chromium is not on PATH");
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        page = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(program.get())
                        .setArgs(List.of("--disable-quic", "--disable-gpu")))
                .newPage(new Browser.NewPageOptions().setBaseURL(url).setViewportSize(DESKTOP, HEIGHT));
        page.setDefaultTimeout((double) Stack.PATIENCE.toMillis() / 2);
        page.onPageError(faults::add);
        page.onDialog(dialog -> faults.add("a dialog: " + dialog.message()));
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                faults.add(message.text() + " at " + message.location());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(url + "/") && !request.url().startsWith("data:")) {
                faults.add("a request to " + request.url());
            }
        });
    }

    public Page page() {
        return page;
    }

    /** Checks that the page fits a phone. With -Ddriftline.pictures, saves it at both widths and in print. */
    public void look(String name) throws IOException {
        for (int width : List.of(PHONE, DESKTOP)) {
            page.setViewportSize(width, HEIGHT);
            assertThat(page.evaluate("document.documentElement.scrollWidth"))
                    .as("width of %s", name)
                    .isEqualTo(width);
            if (Boolean.getBoolean("driftline.pictures")) {
                page.waitForTimeout(500);
                page.screenshot(
                        new Page.ScreenshotOptions().setFullPage(true).setPath(picture(name + "-" + width + ".png")));
            }
        }
        if (Boolean.getBoolean("driftline.pictures")) {
            page.pdf(new Page.PdfOptions().setFormat("A4").setPath(picture(name + ".pdf")));
        }
    }

    private static Path picture(String file) throws IOException {
        return Files.createDirectories(Checkout.output("pictures")).resolve(file);
    }

    @Override
    public void close() {
        playwright.close();
        assertThat(faults).isEmpty();
    }
}
