package dev.picospike.studies.report;

import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.fixtures.CommandFiles.delayedXor;
import static dev.picospike.studies.fixtures.CommandFiles.json;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.read;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.picospike.testing.TestFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** The report in a real browser. */
class ReportTest {
  private static final String MARKUP = "</script><b>x";
  private static final String LONG_NAME =
      "=a_layer_whose_name_is_far_wider_than_the_screen_of_a_phone";
  private static final String NETWORK =
      """
      format: 1
      populations:
        - {name: '=1+1', size: 100, model: input, probability: 0.2}
        - {name: '%s', size: 200, model: loihi-lif, current_decay: 4096, voltage_decay: 128, threshold: 400}
        - {name: '%s', size: 40, model: loihi-lif, current_decay: 4096, voltage_decay: 128, threshold: 400}
      projections:
        - {name: p, from: '=1+1', to: '%1$s', pattern: all-to-all, weight: 4}
        - {name: q, from: '%1$s', to: '%2$s', pattern: all-to-all, weight: 2}
      """
          .formatted(MARKUP, LONG_NAME);

  @TempDir static Path out;
  private static Browser browser;
  private static String comparisonText;

  @BeforeAll
  static void makeResults() {
    browser = new Browser();
    Path network = write(out.resolve("network.yaml"), NETWORK);
    String options = "--steps 60 --chip loihi-like --record spikes --set core.neurons=";
    summary(out.resolve("small"), "run", network, options + "16");
    summary(out.resolve("large"), "run", network, options + "32 --timing cycle");
    comparisonText =
        succeed("report", out.resolve("small"), out.resolve("large"), "--out", out.resolve("both"))
            .out();
    Path study =
        write(
            out.resolve("study.yaml"),
            """
            format: 1
            command: run
            options: {network: network.yaml, steps: 20, chip: loihi-like}
            sweep: {core.neurons: [1, 16, 1024, 4], router.buffer: [2, 8]}
            objectives: {energy_pj.total: min, chip_time_ns: min}
            constraints: {cores_used: {max: 50}}
            """);
    summary(out.resolve("sweep"), "sweep", study);
    summary(out.resolve("learning"), "run", delayedXor(), "--steps 2000");
    summary(
        out.resolve("evaluate"),
        "evaluate",
        example("digits/network.yaml"),
        "--samples",
        example("digits/samples"));
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  private static void open(String result) {
    browser.open(out.resolve(result), Browser.DESKTOP_PIXELS);
  }

  private static double figure(String result, String pointer) {
    return json(out.resolve(result + "/summary.json")).at(pointer).asDouble();
  }

  private static double numberIn(String text, String pattern) {
    assertThat(text).containsPattern(pattern);
    return Double.parseDouble(text.replaceFirst("(?s).*?" + pattern + ".*", "$1"));
  }

  @Test
  void aRunLeadsWithItsAnswerInWordsAndUnits() {
    open("small");
    String lead = browser.texts(".lead").get(0);
    assertThat(lead).contains("The bottleneck is ", "% of steps");
    assertThat(numberIn(lead, "60 steps take ([\\d.]+) µJ") * 1e6)
        .isCloseTo(figure("small", "/energy_pj/total"), withinPercentage(0.5));
    assertThat(numberIn(lead, "\\(([\\d.]+) to") * 1e6)
        .isCloseTo(figure("small", "/energy_range_pj/low"), withinPercentage(0.5));
    assertThat(numberIn(lead, "and ([\\d.]+) µs") * 1e3)
        .isCloseTo(figure("small", "/chip_time_ns"), withinPercentage(0.5));
    assertThat(numberIn(lead, "chip of ([\\d.]+) mm²"))
        .isCloseTo(figure("small", "/area_mm2/total"), withinPercentage(0.5));
    assertThat(browser.texts("section, .cards"))
        .noneMatch(text -> text.matches("(?s).*(_pj|_ns|\\de\\+?\\d).*"));
    browser.hover(browser.section("Time per step").findElement(By.tagName("svg")));
    assertThat(browser.text()).contains("limited by");
  }

  @Test
  void theLayerThatBurnsTheEnergyIsNamed() {
    open("small");
    double share =
        figure("small", "/layers/1/energy_pj/total") / figure("small", "/dynamic_energy_pj");
    assertThat(
            numberIn(
                browser.texts(browser.section("Energy by layer"), "p").get(0),
                MARKUP + " takes the most: ([\\d.]+) %"))
        .isCloseTo(100 * share, withinPercentage(0.5));
  }

  @Test
  void namesStayText() {
    open("small");
    browser.hover(
        browser.section("Floor plan").findElements(By.cssSelector("path[fill='#E69F00']")).get(1));
    assertThat(browser.text()).contains("=1+1", MARKUP + ": 16 neurons");
    assertThat(browser.driver.findElements(By.tagName("b"))).isEmpty();
    Stream.of("spikes.csv", "populations.csv")
        .forEach(
            file ->
                assertThat(read(out.resolve("small/" + file)))
                    .contains("'" + LONG_NAME)
                    .doesNotContainPattern("(?m)(^|,)="));
  }

  @ParameterizedTest
  @ValueSource(strings = {"small", "large"})
  void theFloorPlanHasEveryCoreAndTheLinksUnderEitherTiming(String result) {
    open(result);
    int idle = 128 - (int) figure(result, "/cores_used");
    WebElement floor = browser.section("Floor plan");
    assertThat(browser.texts(floor, "text"))
        .contains("idle (" + idle + " cores)")
        .anyMatch(label -> label.startsWith(MARKUP + " ("))
        .anyMatch(label -> label.startsWith("busiest link: "));
    // The first shape of this colour is the legend's.
    assertThat(
            floor
                .findElements(By.cssSelector("path[fill='#e4e4e4']"))
                .get(1)
                .getDomAttribute("d")
                .chars()
                .filter(letter -> letter == 'M'))
        .hasSize(idle);
    assertThat(floor.findElements(By.cssSelector("[fill='#333']")))
        .as("arrows, beside the legend's")
        .hasSizeGreaterThan(1);
    browser.choose("Colour by", "Dynamic energy of a core");
    assertThat(browser.texts(floor, "text")).anyMatch(label -> label.matches("[\\d.]+ [nµ]J"));
  }

  @Test
  void aComparisonStartsWithTheSettingsThatDifferAndGivesRatios() {
    open("both");
    assertThat(browser.texts("h2")).startsWith("Settings that differ", "Figures and ratios");
    assertThat(browser.rows("Settings that differ"))
        .containsExactly(
            "Setting | small | large", "timing | analytic | cycle", "core.neurons | 16 | 32");
    double ratio = figure("large", "/energy_pj/total") / figure("small", "/energy_pj/total");
    assertThat(numberIn(browser.texts(".lead").get(0), "large takes ([\\d.]+)× the energy"))
        .isCloseTo(ratio, withinPercentage(0.5));
    assertThat(browser.rows("Figures and ratios")).contains("Cores used | 15 | 8 | 0.533×");
    assertThat(comparisonText.strip())
        .startsWith("Settings that differ")
        .containsPattern("core.neurons +16 +32");
    assertThat(numberIn(comparisonText, "energy_pj.total .*?J +([\\d.]+)x"))
        .isCloseTo(ratio, withinPercentage(0.1));
  }

  @Test
  void aSweepsTableHasRowsOfOneLineWithTheFrontFirst() {
    open("sweep");
    List<String> statuses = browser.texts(browser.section("All designs"), "td:nth-child(3)");
    int front = (int) figure("sweep", "/pareto_points");
    assertThat(statuses)
        .hasSize(8)
        .endsWith("outside constraints", "outside constraints", "refused", "refused");
    assertThat(statuses.subList(0, front)).containsOnly("front");
    assertThat(
            browser.strings(
                "return [...document.querySelectorAll('section tbody tr')].map((row) =>"
                    + " row.offsetHeight)"))
        .allMatch(pixels -> Integer.parseInt(pixels) < 35);
    assertThat(browser.texts(browser.section("Why designs were refused"), "li").get(0))
        .contains("core.neurons = 1,", "needs 240 cores");
    WebElement heading = browser.driver.findElement(By.xpath("//th[.='core.neurons']"));
    heading.click();
    assertThat(browser.texts("section td:first-child"))
        .containsExactly("1", "1", "4", "4", "16", "16", "1,024", "1,024");
    heading.click();
    assertThat(browser.texts("section td:first-child")).startsWith("1,024");
    browser.choose("Columns", "Every figure that varies");
    assertThat(browser.texts("section th")).contains("Network energy", "Messages");
  }

  @Test
  void aConfirmedSweepLeadsWithItsCycleTime() {
    Path study =
        write(
            out.resolve("confirmed.yaml"),
            """
            format: 1
            command: run
            options: {network: '%s', steps: 20, set: {router.buffer: 1}}
            sweep: {core.neurons: [64, 128]}
            objectives: {chip_time_ns: min}
            confirm: cycle
            """
                .formatted(example("vision/network.yaml")));
    summary(out.resolve("confirmed"), "sweep", study);
    open("confirmed");
    assertThat(
            numberIn(
                browser.texts(".lead").get(0),
                "Under cycle timing, the lowest time is ([\\d.]+) µs"))
        .isCloseTo(figure("confirmed", "/best/0/value") / 1e3, withinPercentage(0.5));
  }

  @Test
  void aSweepsPlotIsColouredByTheChosenKnob() {
    open("sweep");
    WebElement plot = browser.section("Designs");
    assertThat(browser.texts(plot, "text")).contains("core.neurons = 1", "1,024", "Energy (µJ)");
    browser.choose("Colour by", "router.buffer");
    assertThat(browser.texts(plot, "text")).contains("router.buffer = 2").doesNotContain("1,024");
    assertThat(
            browser.strings(
                "return [...new Set([...arguments[0].querySelectorAll('path[fill^=rgb]')].map((dot)"
                    + " => dot.getAttribute('fill')))]",
                plot))
        .hasSize(2);
    browser.choose("x axis", "Messages");
    assertThat(browser.texts(plot, "text")).contains("Messages");
    List<WebElement> dots = plot.findElements(By.cssSelector("path[fill^=rgb][transform]"));
    browser.hover(dots.get(dots.size() - 1));
    assertThat(browser.text()).contains("core.neurons: ");
  }

  @Test
  void learningAndEvaluationLeadWithTheirAccuracy() {
    open("learning");
    assertThat(numberIn(browser.texts(".lead").get(0), "Final accuracy is ([\\d.]+) %"))
        .isCloseTo(100 * figure("learning", "/final_correct"), withinPercentage(0.5));
    assertThat(browser.texts("h2")).contains("Learning: share correct");
    open("evaluate");
    assertThat(browser.texts(".lead").get(0))
        .startsWith("Accuracy is ")
        .contains("Each inference takes", "The bottleneck is");
    assertThat(browser.texts("h2"))
        .contains("Energy by layer", "Labels against predictions", "Floor plan");
  }

  @ParameterizedTest
  @ValueSource(strings = {"small", "both", "sweep", "learning", "evaluate"})
  void noLabelIsLostAtAPhonesWidth(String result) {
    browser.open(out.resolve(result), Browser.PHONE_PIXELS);
    assertThat(browser.texts(".chart text")).hasSizeGreaterThan(20);
    assertThat(browser.lostLabels()).isEmpty();
    assertThat(
            browser.strings(
                "const page = document.documentElement; return [page.scrollWidth -"
                    + " page.clientWidth]"))
        .as("the page needs no scrolling sideways")
        .containsExactly("0");
    if (result.equals("small")) {
      for (String title : List.of("Energy by layer", "Floor plan", "Spikes")) {
        assertThat(String.join("", browser.texts(browser.section(title), "text")))
            .contains(LONG_NAME);
      }
    }
  }

  @Test
  void resultsStoredByTheReleaseStillMakeAReport() {
    Path stored = TestFiles.ROOT.resolve("cli/src/test/resources/stored");
    succeed("report", stored.resolve("run-1"), out.resolve("small"), "--out", out.resolve("old"));
    open("old");
    assertThat(browser.rows("Settings that differ")).contains("chip | loihi | loihi-like");
    assertThat(browser.text()).contains("stored without its settings", "Spikes: ", "idle (");
    succeed("report", stored.resolve("sweep-1"), "--out", out.resolve("old-sweep"));
    open("old-sweep");
    assertThat(browser.texts(".lead"))
        .containsExactly("The lowest energy is 765 nJ, with core.neurons = 8.");
  }

  @Test
  void aMillionStepsGiveASmallReport() {
    summary(out.resolve("long"), "run", example("workloads/small.yaml"), "--steps 1000000");
    assertThat(out.resolve("long/report.html").toFile()).size().isLessThan(10_000_000);
    open("long");
    assertThat(browser.text()).contains("Means over 2,000 steps");
  }
}
