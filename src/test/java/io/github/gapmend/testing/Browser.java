package io.github.gapmend.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Headless Chromium, driven through the WebDriver protocol. It can resolve no host name. */
public final class Browser implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Process driver;
    private String session = "";

    private Browser(Process driver) {
        this.driver = driver;
    }

    /** Skips the test if Chromium or its driver is missing. */
    public static Browser start(Path downloads) throws IOException, InterruptedException {
        Map<String, Object> options = Map.of(
                "binary", Programs.require("chromium"),
                // The sandbox does not start as root or in most containers.
                "args",
                        List.of(
                                "--headless=new",
                                "--no-sandbox",
                                "--disable-dev-shm-usage",
                                "--disable-gpu",
                                "--no-proxy-server",
                                "--host-resolver-rules=MAP * ~NOTFOUND",
                                "--window-size=1400,1000"),
                "prefs",
                        Map.of(
                                "download.default_directory",
                                downloads.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        Browser browser = new Browser(new ProcessBuilder(Programs.require("chromedriver"), "--port=0")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start());
        try {
            browser.session = "http://127.0.0.1:" + browser.readPort() + "/session";
            Map<String, Object> wanted = Map.of("alwaysMatch", Map.of("goog:chromeOptions", options));
            JsonElement started = browser.post("", Map.of("capabilities", wanted));
            browser.session += "/" + started.getAsJsonObject().get("sessionId").getAsString();
            return browser;
        } catch (IOException | RuntimeException | AssertionError e) {
            browser.kill();
            throw e;
        }
    }

    private String readPort() throws IOException {
        BufferedReader lines = driver.inputReader(StandardCharsets.UTF_8);
        String line = lines.readLine();
        while (line != null && !line.contains("started successfully")) {
            line = lines.readLine();
        }
        assertNotNull(line, "chromedriver did not start");
        return line.replaceAll("\\D", "");
    }

    public void open(Path page) throws IOException, InterruptedException {
        post("/url", Map.of("url", page.toUri().toString()));
    }

    public void click(String selector) throws IOException, InterruptedException {
        post(element(selector) + "/click", Map.of());
    }

    public void press(String keys) throws IOException, InterruptedException {
        post(element("body") + "/value", Map.of("text", keys));
    }

    /** Returns what a reader sees of an element: nothing if it is hidden. */
    public String text(String selector) throws IOException, InterruptedException {
        return send(request(element(selector) + "/text")).getAsString();
    }

    private String element(String selector) throws IOException, InterruptedException {
        JsonElement found = post("/element", Map.of("using", "css selector", "value", selector));
        return "/element/"
                + found.getAsJsonObject().asMap().values().iterator().next().getAsString();
    }

    private JsonElement post(String path, Map<String, Object> body) throws IOException, InterruptedException {
        return send(request(path).POST(HttpRequest.BodyPublishers.ofString(new Gson().toJson(body))));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(session + path)).timeout(TIMEOUT);
    }

    private JsonElement send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertEquals(200, response.statusCode(), response.body());
        return JsonParser.parseString(response.body()).getAsJsonObject().get("value");
    }

    @Override
    public void close() {
        try {
            client.sendAsync(request("").DELETE().build(), HttpResponse.BodyHandlers.discarding())
                    .join();
        } finally {
            kill();
        }
    }

    private void kill() {
        driver.descendants().forEach(ProcessHandle::destroyForcibly);
        driver.destroyForcibly();
    }
}
