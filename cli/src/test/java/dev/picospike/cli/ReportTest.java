package dev.picospike.cli;

import static dev.picospike.cli.Harness.delayedXor;
import static dev.picospike.cli.Harness.succeed;
import static dev.picospike.cli.Harness.summary;
import static dev.picospike.cli.Harness.text;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.formats.text.Documents;
import dev.picospike.testing.TestFiles;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The report in a real browser. */
class ReportTest {
  private static final String HOSTILE = "</script><b>x";
  private static ChromeDriver browser;

  @TempDir Path out;

  private static File onPath(String name) {
    Optional<File> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> new File(folder, name))
            .filter(File::canExecute)
            .findFirst();
    TestFiles.require(found.isPresent(), name);
    return found.orElseThrow();
  }

  @BeforeAll
  static void startBrowser() {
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
                "--disable-dev-shm-usage",
                "--window-size=1200,1400");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private static List<WebElement> open(Path folder) {
    browser.get(folder.resolve("report.html").toUri().toString());
    List<WebElement> charts = browser.findElements(By.cssSelector(".chart svg"));
    assertThat(charts)
        .isNotEmpty()
        .allMatch(chart -> chart.findElements(By.tagName("path")).size() > 3);
    return charts;
  }

  private static String page() {
    assertThat(browser.manage().logs().get("browser").getAll())
        .noneMatch(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue());
    assertThat(browser.manage().logs().get("performance").getAll())
        .noneMatch(
            entry ->
                entry.getMessage().contains("Network.requestWillBeSent")
                    && entry.getMessage().matches("(?s).*\"url\":\"(http|ws).*"));
    return (String) browser.executeScript("return document.querySelector('main').textContent");
  }

  private static void hover(WebElement element) {
    browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
    new Actions(browser)
        .moveToElement(element, 1, 0)
        .moveToElement(element)
        .pause(Duration.ofMillis(400))
        .perform();
  }

  @Test
  void aRunsChartsDrawAndNamesStayText() {
    Path network =
        write(
            out.resolve("n.yaml"),
            text(example("vision/network.yaml"))
                .replace("edges", "'" + HOSTILE + "'")
                .replace("shapes", "'=1+1'"));
    summary(out.resolve("o"), "run", network, "--steps 60 --timing cycle --record spikes");
    List<WebElement> charts = open(out.resolve("o"));
    assertThat(charts).hasSize(4);
    assertThat(page())
        .contains(HOSTILE, "=1+1", "Energy (", "assumed")
        .doesNotContain("limited by");
    assertThat(
            charts.get(3).findElements(By.tagName("text")).stream()
                .map(WebElement::getText)
                .filter(label -> label.matches("\\d+"))
                .mapToInt(Integer::parseInt)
                .max()
                .orElseThrow())
        .as("the last step on the axis")
        .isBetween(59, 60);
    hover(charts.get(3));
    assertThat(page()).contains("limited by");
    assertThat(browser.findElements(By.tagName("b"))).isEmpty();
    Stream.of("spikes.csv", "populations.csv")
        .forEach(
            file ->
                assertThat(text(out.resolve("o/" + file)))
                    .contains("'=1+1")
                    .doesNotContainPattern("(?m)(^|,)="));
  }

  @Test
  void aSweepCanBeHoveredSortedAndTurned() {
    Path study =
        write(
            out.resolve("study.yaml"),
            "format: 1\ncommand: run\noptions: {network: "
                + Documents.word(example("vision/network.yaml").toString())
                + ", steps: 20}\n"
                + "sweep: {core.neurons: [128, 1024, 256]}\n"
                + "objectives: {energy_pj.total: min, chip_time_ns: min}");
    summary(out.resolve("o"), "sweep", study);
    hover(open(out.resolve("o")).get(0).findElement(By.cssSelector("path[fill='#D55E00']")));
    assertThat(page()).contains("core.neurons: ");
    WebElement heading = browser.findElement(By.xpath("//th[.='core.neurons']"));
    Supplier<List<String>> cells =
        () ->
            heading.findElements(By.xpath("ancestor::table//td[1]")).stream()
                .map(WebElement::getText)
                .toList();
    heading.click();
    assertThat(cells.get()).containsExactly("128", "256", "1,024");
    heading.click();
    assertThat(cells.get()).containsExactly("1,024", "256", "128");
    browser.findElement(By.xpath("//select/option[.='energy_pj.network']")).click();
    assertThat(page()).contains("energy_pj.network (pJ)");
  }

  @Test
  void runsAreComparedWithTheirLearningCurves() {
    summary(out.resolve("a"), "run", delayedXor(), "--steps 2000");
    summary(out.resolve("b"), "run", delayedXor(), "--steps 2000 --chip loihi-datasheet");
    assertThat(
            succeed("report", out.resolve("a"), out.resolve("b"), "--out", out.resolve("c")).out())
        .contains("energy_pj.total");
    open(out.resolve("c"));
    assertThat(page()).contains("loihi-datasheet", "Learning: share correct");
  }

  @Test
  void aMillionStepsGiveASmallReport() {
    summary(out, "run", example("workloads/small.yaml"), "--steps 1000000");
    assertThat(out.resolve("report.html").toFile()).size().isLessThan(10_000_000);
    open(out);
    assertThat(page()).contains("Means over 2,000 steps");
  }
}
