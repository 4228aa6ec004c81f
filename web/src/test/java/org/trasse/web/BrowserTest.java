package org.trasse.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.trasse.testing.FeedServer;
import org.trasse.testing.Slow;
import org.trasse.testing.TestFiles;
import org.trasse.testing.Waiting;

/** The app and the report in real, headless Chromium. */
@Slow
class BrowserTest {
    private static final String TOKEN = "0123456789abcdef";

    @TempDir
    static Path downloads;

    private static WebApp app;
    private static ChromeDriver browser;

    @BeforeAll
    static void start() {
        Optional<File> driver = onPath("chromedriver");
        Optional<File> chromium = onPath("chromium");
        TestFiles.require(driver.isPresent() && chromium.isPresent(), "chromium or chromedriver is not on the PATH");
        app = Served.start(TOKEN, 2);
        var options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--window-size=1300,1000");
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1));
        options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get())
                        .build(),
                options);
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
    }

    /** Each test begins without a token. */
    @AfterEach
    void leave() {
        browser.get("http://127.0.0.1:" + app.port() + "/");
        browser.executeScript("sessionStorage.clear()");
        browser.get("about:blank");
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
            app.close();
        }
    }

    private static Optional<File> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    /** By keyboard. */
    private static void press(String text) {
        browser.findElement(By.xpath("//*[self::button or self::a][normalize-space() = '" + text + "']"))
                .sendKeys(Keys.ENTER);
    }

    private static long count(String selector) {
        return (Long) browser.executeScript("return document.querySelectorAll(arguments[0]).length", selector);
    }

    private static String downloaded(String name) throws Exception {
        for (int tries = 0;
                tries < 1200 && !(Files.exists(downloads.resolve(name)) && Files.size(downloads.resolve(name)) > 0);
                tries++) {
            Thread.sleep(50);
        }
        return Files.readString(downloads.resolve(name));
    }

    @Test
    void aPlannerAsksEachQuestion() {
        browser.get("http://127.0.0.1:" + app.port() + "/#/planning");
        find("[name=token]").sendKeys(TOKEN, Keys.ENTER);
        press("Compress");
        browser.manage().logs().get("browser");
        find("[data-shows=capacity] [data-figure=occupancy] path");
        find(".ranking tr:nth-child(3) button").sendKeys(Keys.ENTER);
        assertThat(find("[data-figure=stairways]").getText())
                .contains(find(".ranking tr:nth-child(3) button").getText(), "the first train again");

        find("[aria-label^=Where] [name=from]").sendKeys("Westerau", Keys.TAB, Keys.TAB, "Kreuzheim Hbf", Keys.ENTER);
        assertThat(find("[data-shows=slots]").getText()).contains("Slot 1", "<script>");

        find("[name=file]")
                .sendKeys(
                        "{name: slower, base: demo, changes: [{change: speed, between: [Westerau, XEL], speedKmh: 100}]}");
        press("Make the variant");
        assertThat(find("[data-shows=variant]").getText()).contains("100 km/h between Westerau and Ellerbrück");
        find("[name=draws]").sendKeys("3", Keys.ENTER);
        assertThat(find("[data-shows=comparison]").getText())
                .contains("slower against demo", "Means over 3 draws", "Knock-on delay", "Ellerbrück");
        assertThat(browser.manage().logs().get("browser")).isEmpty();
    }

    @Test
    void fromEnteringADelayToReadingThePlanAndItsReport() throws Exception {
        browser.get("http://127.0.0.1:" + app.port() + "/");
        find("[name=token]").sendKeys(TOKEN, Keys.ENTER);
        press("+ Delay");
        browser.manage().logs().get("browser");
        browser.switchTo().activeElement().sendKeys("ICE 1002", Keys.TAB, "15", Keys.ENTER);
        assertThat(find(".error").getText()).contains("Did you mean 'ICE 102'?");

        find("[name=train]").clear();
        find("[name=train]").sendKeys(Served.MARKUP);
        press("+ Closed platform");
        browser.switchTo().activeElement().sendKeys("Kreuzheim Hbf", Keys.TAB, "5");
        browser.executeScript("document.querySelector('fieldset [name=to]').value = '07:45'");
        find("form [type=submit]").sendKeys(Keys.ENTER);
        String run = find("[data-run]").getDomAttribute("data-run");
        assertThat(find(".summary").getText()).contains("less than the best rule", "cost with prices");
        readsWell();

        press("Save report");
        assertThat(downloaded("run-" + run + ".html")).doesNotContain(Served.MARKUP);
        String refused = find(".orders td div").getText().lines().findFirst().orElseThrow();
        press("Refuse");
        find("[data-run='" + (Integer.parseInt(run) + 1) + "']");
        assertThat(find(".orders").getText()).doesNotContain(refused);
        press("Runs");
        find("tbody tr:nth-child(1) input").sendKeys(Keys.SPACE);
        find("tbody tr:nth-child(2) input").sendKeys(Keys.SPACE);
        press("Compare the two ticked runs");
        assertThat(find("h1:has(a)").getText()).isEqualTo("Run " + run + " against Run " + (Integer.parseInt(run) + 1));

        browser.get(downloads.resolve("run-" + run + ".html").toUri().toString());
        readsWell();
        assertThat(
                        browser.executeScript(
                                "return performance.getEntriesByType('resource').filter(each => !each.name.startsWith('data:')).length"))
                .isEqualTo(0L);
        find("[data-figure=delays] button").sendKeys(Keys.ENTER);
        assertThat(DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(downloaded("delays.svg").getBytes(StandardCharsets.UTF_8)))
                        .getDocumentElement()
                        .getTextContent())
                .contains("<script>", "knock-on delay");
    }

    @Test
    void aClickOnTheTrackPlanClosesATrackAndTheSliderMovesTheTrains() {
        Served.addSurveyedArea();
        browser.get("http://127.0.0.1:" + app.port() + "/");

        find("[name=token]").sendKeys(TOKEN, Keys.ENTER);
        find("[name=area]").sendKeys("muehlbach");
        browser.manage().logs().get("browser");
        WebElement platform =
                find("[data-figure=track-plan]").findElement(By.xpath(".//*[local-name() = 'text'][. = '1']"));
        new Actions(browser).moveToElement(platform, 80, 0).click().perform();
        assertThat(find("fieldset [name=track]").getDomProperty("value")).isEqualTo("way/3");
        find("[name=prices]").sendKeys("none");
        find("form [type=submit]").sendKeys(Keys.ENTER);

        find("[data-run]");
        assertThat(find(".measures").getDomProperty("textContent")).contains("because of the closure of track way/3");
        assertThat(find(".summary").getText()).contains("without prices", "the plan is optimal");
        find("[name=conflict]").sendKeys(Keys.ARROW_DOWN);
        assertThat(count("[data-figure=track-plan] .conflict")).isPositive();
        find("[value=plan]").sendKeys(Keys.SPACE);
        assertThat(count("[data-figure=track-plan] .conflict")).isZero();
        assertThat(Stream.generate(() -> trainsAfter(15)).limit(20).distinct())
                .as("the places of the trains that come into sight within five minutes")
                .hasSizeGreaterThan(3);
        assertThat(browser.manage().logs().get("browser")).isEmpty();
    }

    @Test
    void aBlockedLineGivesASheetAndItsTurnsAreDrawn() {
        browser.get("http://127.0.0.1:" + app.port() + "/");
        find("[name=token]").sendKeys(TOKEN, Keys.ENTER);
        press("+ Closed line");
        browser.manage().logs().get("browser");
        browser.switchTo().activeElement().sendKeys("Kreuzheim Hbf", Keys.TAB, "Ostfelde");
        browser.executeScript("document.querySelector('fieldset [name=to]').value = '09:00'");
        find("[name=shortTurn]").sendKeys(Keys.SPACE);
        find("[name=cancel]").sendKeys(Keys.SPACE);
        find("form [type=submit]").sendKeys(Keys.ENTER);

        find("[data-run]");
        assertThat(find(".sheet").getText()).contains("at Kreuzheim Hbf", "cancelled between");
        assertThat(count("[data-figure=platforms] .turn")).isPositive();
        assertThat(browser.manage().logs().get("browser")).isEmpty();
    }

    @Test
    void aClickOnATrainOrALineOfTheTimetableEntersItsDelayOrItsClosure() {
        browser.get("http://127.0.0.1:" + app.port() + "/");
        find("[name=token]").sendKeys(TOKEN, Keys.ENTER);
        WebElement train = find("[data-figure=traffic-map] [data-train^='RB 43']");
        browser.manage().logs().get("browser");

        new Actions(browser).click(train).sendKeys("12").perform();
        browser.executeScript("document.querySelector('.line-handle').dispatchEvent(new Event('click'))");

        assertThat(find("[data-kind=Delay] [name=train]").getDomProperty("value"))
                .isEqualTo(train.getDomAttribute("data-train"));
        assertThat(find("[data-kind=Delay] [name=minutes]").getDomProperty("value"))
                .isEqualTo("12");
        assertThat(find("[data-kind='Closed line'] [name=b]").getDomProperty("value"))
                .isNotEmpty();
        find("form [type=submit]").sendKeys(Keys.ENTER);
        assertThat(find("[data-run] .measures").getDomProperty("textContent")).contains("closure");
        assertThat(browser.manage().logs().get("browser")).isEmpty();
    }

    @Test
    void theBoardTakesDecisionsHoldsItsViewAndSaysWhatIsWrong() throws Exception {
        try (var live = new ServedLive(TOKEN)) {
            browser.get("http://127.0.0.1:" + live.app.port() + "/");
            find("[name=token]").sendKeys(TOKEN, Keys.ENTER);
            String order = "[data-order='" + find("[data-order]").getDomAttribute("data-order") + "']";
            browser.manage().logs().get("browser");
            assertThat(count("[data-figure=traffic-map] [data-train]")).isGreaterThan(3);
            assertThat(count("[data-figure=time-distance] .now")).isOne();
            assertThat(find("[data-notices=conflicts]").getText()).contains("RB 4301");
            assertThat(find("[data-notices=unused]").getDomProperty("textContent"))
                    .contains("<img src=x>");
            assertThat(find(".notices").getDomProperty("textContent")).contains(Served.MARKUP);
            assertThat(count(".board script, .board img")).isZero();

            find("[name=corridor]").sendKeys("to Südtal");
            find("[data-figure=time-distance] svg").sendKeys("+", Keys.ARROW_RIGHT);
            find("[data-figure=traffic-map] svg").sendKeys("+", Keys.ARROW_LEFT);
            String view = viewOfTheBoard();
            find(order + " .primary").sendKeys(Keys.ENTER);
            find(order + ".accepted");
            String refused = find("[data-order]:not(.accepted)").getDomAttribute("data-order");
            find("[data-order='" + refused + "'] [aria-label^=Refuse]").sendKeys(Keys.ENTER);
            Waiting.until(
                    "the refused order to go", () -> count("[data-order='" + refused + "']:not(.withdrawn)") == 0);
            String cycle = find(".board").getDomAttribute("data-cycle");
            find(".board:not([data-cycle='" + cycle + "'])");

            assertThat(viewOfTheBoard()).contains("Südtal").isEqualTo(view);
            assertThat(count(order + ".accepted")).isOne();
            live.feed.fail(FeedServer.Fault.SERVER_ERROR);
            assertThat(find(".alerts .error").getText())
                    .contains("Feed gtfs-rt 1 fails", "status 503", "tried again at");
            assertThat(browser.manage().logs().get("browser")).isEmpty();
        }
        assertThat(find(".lost .alerts").getText()).contains("no longer current");
    }

    /** The texts along the axes of the diagram, and where the lines of the map lie. */
    private static String viewOfTheBoard() {
        return (String) browser.executeScript("""
                const axes = document.querySelectorAll('[data-figure=time-distance] svg > text, [data-figure=time-distance] svg > g:first-of-type text[text-anchor=middle]');
                return [...axes].map((text) => text.textContent + text.getAttribute('x')).join() + document.querySelector('[data-figure=traffic-map] [clip-path] path').getAttribute('d');
                """);
    }

    /** Moves the slider on by some seconds, and gives the lines that are drawn for the trains. */
    private static String trainsAfter(int seconds) {
        return (String) browser.executeScript("""
        const slider = document.querySelector('[name=time]');
        slider.stepUp(arguments[0]);
        slider.dispatchEvent(new Event('input'));
        return [...document.querySelectorAll('article [data-train]')].map((train) => train.getAttribute('d')).join('');
        """, seconds);
    }

    /** What the app and the report have in common. */
    private static void readsWell() {
        assertThat(find(".measures").getDomProperty("textContent"))
                .contains(Served.MARKUP + " runs faster", "because of the closure of track 5 at Kreuzheim Hbf");
        assertThat(count("article script, article img")).isZero();
        assertThat(count("article [data-figure] svg")).isEqualTo(7);
        assertThat(count("[data-figure=orders] circle")).isEqualTo(count(".orders tbody tr") + 1);
        assertThat(count("[data-figure=platforms] .closure")).isOne();
        assertThat(count("[data-figure=speed] .limit")).isOne();
        assertThat(count(".step, .conflict")).isZero();

        find("article [name=stairways]").sendKeys(Keys.SPACE);
        find("[value=unattended]").sendKeys(Keys.SPACE);
        assertThat(count(".step")).isGreaterThan(50);
        assertThat(count(".conflict")).isPositive();

        WebElement diagram = find("article [data-figure=time-distance] svg");
        String opening = diagram.getDomProperty("innerHTML");
        diagram.sendKeys("+", Keys.ARROW_RIGHT);
        assertThat(diagram.getDomProperty("innerHTML")).isNotEqualTo(opening);
        diagram.sendKeys("0");
        assertThat(diagram.getDomProperty("innerHTML")).isEqualTo(opening);

        new Actions(browser).moveToElement(find("[data-figure=speed] svg")).perform();
        assertThat(find("[data-figure=speed] .tip").getText()).contains("km/h, limit");
        assertThat(browser.executeScript("""
                const boxes = [...document.querySelectorAll('article .label:not([transform])')].map(label => label.getBoundingClientRect());
                return boxes.filter((a, i) => boxes.slice(0, i).some(b => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 2 && b.top < a.bottom - 2)).length""")).as("labels that overlap").isEqualTo(0L);
        assertThat(browser.manage().logs().get("browser")).isEmpty();
    }
}
