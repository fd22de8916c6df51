package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.UnexpectedAlertBehaviour;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Headless Chromium. Each page of Workbench must be HTML, load only from its own server, and raise no error. */
final class Browser implements AutoCloseable {
    private static final Optional<File> CHROMIUM = onPath("chromium", "chromium-browser", "google-chrome");
    private static final Optional<File> DRIVER = onPath("chromedriver");
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    static final String EDITOR = "document.querySelector('.CodeMirror').CodeMirror";

    private final ChromeDriver driver;

    Browser(Path downloads, boolean withXslt) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(CHROMIUM.orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1280,900")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setUnhandledPromptBehaviour(UnexpectedAlertBehaviour.ACCEPT);
        if (!withXslt) {
            options.addArguments("--disable-features=XSLT");
        }
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(DRIVER.orElseThrow())
                        .build(),
                options);
    }

    /** Skips the calling tests where there is no browser, unless {@code -Depp.browser.required} is set. */
    static void assumePresent() {
        Prerequisite.assume(
                CHROMIUM.isPresent() && DRIVER.isPresent(),
                "epp.browser.required",
                "the browser tests need chromium and chromedriver on the PATH");
    }

    /** Opens a page that need not be Workbench's. */
    void openAny(String address) {
        driver.get(address);
    }

    void open(String address) {
        driver.get(address);
        checkPage();
    }

    /** Does something that leads to another of Workbench's pages, and waits for it. */
    void navigate(Runnable action) {
        leave(action);
        checkPage();
    }

    /** Does something that leads to any other page, and waits for it. */
    void leave(Runnable action) {
        run("window.leftBehind = true");
        action.run();
        await(() -> Boolean.TRUE.equals(run("return !window.leftBehind && document.readyState === 'complete'")));
    }

    void follow(String selector) {
        navigate(() -> find(selector).click());
    }

    WebElement find(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream()
                .findFirst()
                .orElseThrow(() ->
                        new AssertionError("no " + selector + " at " + driver.getCurrentUrl() + "\n" + texts("body")));
    }

    /** Clicks a point, given by its x and y from an element's corner. */
    void clickAt(String selector, Map<?, ?> point) {
        WebElement area = find(selector);
        run("arguments[0].scrollIntoView({ block: 'center' })", area);
        Dimension size = area.getSize();
        new Actions(driver, Duration.ZERO)
                .moveToElement(
                        area,
                        ((Number) point.get("x")).intValue() - size.width / 2,
                        ((Number) point.get("y")).intValue() - size.height / 2)
                .click()
                .perform();
    }

    /** Gives the page this size, and waits until it has been drawn so. */
    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
    }

    void type(String selector, String text) {
        find(selector).clear();
        find(selector).sendKeys(text);
    }

    void back() {
        driver.navigate().back();
    }

    /** Replaces the editor's text. */
    void write(String text) {
        run(EDITOR + ".setValue(arguments[0])", text);
    }

    /** The editor's text. */
    String text() {
        return (String) run("return " + EDITOR + ".getValue()");
    }

    /** Saves that text, in place of any of the same name. */
    void save(String name) {
        type("#query-name", name);
        run("window.confirm = () => true");
        find("#save").click();
        await(() -> find("#save-feedback").getText().equals("Query saved."));
    }

    /** The driver does nothing while a page is on its way, so a script presses both buttons. */
    void runAndCancel(String query) {
        write(query);
        run(
                "document.getElementById('exec').click(); setTimeout(() => document.getElementById('epp-cancel').click(), 2000)");
        await(() -> find("#epp-state").getText().equals("Cancelled."));
    }

    @SuppressWarnings("unchecked") // the script returns strings
    List<String> texts(String selector) {
        return (List<String>) run(
                "return Array.from(document.querySelectorAll(arguments[0]),"
                        + " element => element.textContent.trim().replace(/\\s+/g, ' '))",
                selector);
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        WebDriverException last = null;
        while (System.nanoTime() < deadline) {
            try {
                if (condition.getAsBoolean()) {
                    return;
                }
            } catch (WebDriverException whileThePageChanges) {
                last = whileThePageChanges;
            }
            LockSupport.parkNanos(Duration.ofMillis(40).toNanos());
        }
        throw new AssertionError("waited in vain at " + driver.getCurrentUrl() + "\n" + texts("body"), last);
    }

    /** Saves what the window shows under {@code target/screenshots}. */
    void screenshot(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target/screenshots"));
        Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    private void checkPage() {
        assertThat(run("return document.contentType")).isEqualTo("text/html");
        assertThat(texts("#navigation"))
                .as("Workbench's menu on " + texts("body"))
                .hasSize(1);
        assertThat(run("return performance.getEntriesByType('resource').map(entry => entry.name)"
                        + ".filter(name => !name.startsWith(location.origin))"))
                .isEqualTo(List.of());
        assertThat(driver.manage().logs().get("browser").getAll())
                .noneMatch(entry -> entry.getMessage().matches("(?s).*(Uncaught|XSLT|net::ERR_NAME).*"));
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
