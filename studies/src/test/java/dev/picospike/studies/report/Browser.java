package dev.picospike.studies.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.testing.TestFiles;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Headless Chromium, and the ways in which a reader looks at a report. */
final class Browser implements AutoCloseable {
  static final int DESKTOP_PIXELS = 1000;
  static final int PHONE_PIXELS = 360;

  /** Finds the labels of figures that pass their figure's edge, or lie on another label. */
  private static final String LOST_LABELS =
      """
      return [...document.querySelectorAll('.chart svg')].flatMap((svg) => {
        const edge = svg.getBoundingClientRect();
        const labels = [...svg.querySelectorAll('text')].filter((text) => text.textContent)
            .map((text) => [text.textContent, text.getBoundingClientRect()]);
        const outside = (box) => box.left < edge.left - 1 || box.right > edge.right + 1
            || box.top < edge.top - 1 || box.bottom > edge.bottom + 1;
        const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2
            && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
        return labels.filter(([text, box]) => outside(box) || /…|\\.\\.\\./.test(text)
            || labels.some(([, other]) => other !== box && overlap(box, other))).map(([text]) => text);
      });
      """;

  final ChromeDriver driver;

  Browser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
  }

  private static File onPath(String name) {
    Optional<File> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> new File(folder, name))
            .filter(File::canExecute)
            .findFirst();
    TestFiles.require(found.isPresent(), name);
    return found.orElseThrow();
  }

  void open(Path folder, int widthPixels) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", widthPixels, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    driver.get(folder.resolve(ReportPage.FILE).toUri().toString());
    assertThat(text())
        .contains("Made with Picospike")
        .doesNotContain("undefined", "NaN", "Infinity");
  }

  /** Returns the page's words, once it is known to have logged no error and fetched nothing. */
  String text() {
    assertThat(driver.manage().logs().get("browser").getAll())
        .noneMatch(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue());
    assertThat(driver.manage().logs().get("performance").getAll())
        .noneMatch(
            entry ->
                entry.getMessage().contains("Network.requestWillBeSent")
                    && entry.getMessage().matches("(?s).*\"url\":\"(http|ws).*"));
    return texts("main").get(0);
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  WebElement section(String title) {
    return driver.findElement(By.xpath("//section[header/h2[.='" + title + "']]"));
  }

  List<String> texts(String selector) {
    return texts(find("html"), selector);
  }

  List<String> texts(WebElement parent, String selector) {
    return strings(
        "return [...arguments[0].querySelectorAll(arguments[1])].map((e) => e.textContent)",
        parent,
        selector);
  }

  /** Returns each row of a section's table, with bars between its cells. */
  List<String> rows(String title) {
    return strings(
        "return [...arguments[0].querySelectorAll('tr')].map((row) => [...row.cells].map((cell) =>"
            + " cell.textContent).join(' | '))",
        section(title));
  }

  List<String> lostLabels() {
    return strings(LOST_LABELS);
  }

  List<String> strings(String script, Object... arguments) {
    return ((List<?>) driver.executeScript(script, arguments))
        .stream().map(text -> text.toString().replace('\u00a0', ' ')).toList();
  }

  void choose(String label, String option) {
    driver
        .findElement(By.xpath("//label[text()='" + label + "']/select/option[.='" + option + "']"))
        .click();
  }

  void hover(WebElement element) {
    driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
    new Actions(driver)
        .moveToElement(element, 1, 0)
        .moveToElement(element)
        .pause(Duration.ofMillis(400))
        .perform();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
