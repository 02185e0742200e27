package io.github.gapmend.testing;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import javax.sound.sampled.spi.MixerProvider;

/** A sound card whose lines keep what they play. Java Sound finds it only where a test has installed it. */
public final class SimulatedCard extends MixerProvider {
    /** The lines handed out so far. Static, because Java Sound makes a new provider for every call. */
    public static final List<SimulatedLine> LINES = new CopyOnWriteArrayList<>();

    /** The system property that names the {@link SimulatedLine.Pace} of new lines. */
    public static final String PACE = "card.pace";

    /** The system property that lets the card record, and lists a microphone before it. Their lines only name them. */
    public static final String RECORDS = "card.records";

    private static final Line.Info RECORDING = new Line.Info(TargetDataLine.class);
    private static final Mixer.Info MICROPHONE = new Mixer.Info("USB microphone", "", "", "") {};
    private static final Mixer.Info INFO = new Mixer.Info("Simulated card", "", "", "") {};

    /** Writes the service file under a folder, which then installs the card by being on a classpath. */
    public static Path installIn(Path folder) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(MixerProvider.class.getName()), SimulatedCard.class.getName());
        return folder;
    }

    /** Makes a call in this JVM with the card standing, as a real one does, behind every provider on the classpath. */
    public static <T> T with(Path folder, Callable<T> call) throws Exception {
        LINES.clear();
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        URL[] urls = {installIn(folder).toUri().toURL()};
        try (URLClassLoader card = new URLClassLoader(urls, null);
                URLClassLoader cardThenClasspath = new URLClassLoader(new URL[0], before) {
                    @Override
                    public Enumeration<URL> getResources(String name) throws IOException {
                        List<URL> found = Collections.list(card.findResources(name));
                        found.addAll(Collections.list(super.getResources(name)));
                        return Collections.enumeration(found);
                    }
                }) {
            thread.setContextClassLoader(cardThenClasspath);
            return call.call();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    @Override
    public Mixer.Info[] getMixerInfo() {
        return Boolean.getBoolean(RECORDS) ? new Mixer.Info[] {MICROPHONE, INFO} : new Mixer.Info[] {INFO};
    }

    @Override
    public Mixer getMixer(Mixer.Info asked) {
        Mixer.Info info = asked == null ? INFO : asked;
        if (!List.of(getMixerInfo()).contains(info)) {
            throw new IllegalArgumentException("no mixer " + info);
        }
        Line.Info[] sources =
                info.equals(INFO) ? new Line.Info[] {new Line.Info(SourceDataLine.class)} : new Line.Info[0];
        Line.Info[] targets = Boolean.getBoolean(RECORDS) ? new Line.Info[] {RECORDING} : new Line.Info[0];
        Predicate<Object> records = line -> targets.length > 0 && RECORDING.matches((Line.Info) line);
        Predicate<Object> offers = line -> records.test(line) || (info.equals(INFO) && supports((Line.Info) line));
        return proxy(Mixer.class, (mixer, method, arguments) -> switch (method.getName()) {
            case "getMixerInfo" -> info;
            case "isLineSupported" -> offers.test(arguments[0]);
            case "getMaxLines" -> offers.test(arguments[0]) ? AudioSystem.NOT_SPECIFIED : 0;
            case "getLine" ->
                records.test(arguments[0])
                        ? proxy(TargetDataLine.class, (line, toString, none) -> info.getName())
                        : newLine((Line.Info) arguments[0]);
            case "getSourceLineInfo" -> sources;
            case "getTargetLineInfo" -> targets;
            case "getSourceLines" -> LINES.stream().filter(Line::isOpen).toArray(Line[]::new);
            case "close" -> {
                LINES.forEach(Line::close);
                yield null;
            }
            default -> throw new UnsupportedOperationException(method.getName());
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler calls) {
        return type.cast(Proxy.newProxyInstance(SimulatedCard.class.getClassLoader(), new Class<?>[] {type}, calls));
    }

    /** Like many real cards, it plays only 16-bit integers. */
    private static boolean supports(Line.Info info) {
        AudioFormat format = formatOf(info);
        return info.getLineClass() == SourceDataLine.class
                && format.getEncoding().equals(AudioFormat.Encoding.PCM_SIGNED)
                && format.getSampleSizeInBits() == 16;
    }

    private static Line newLine(Line.Info info) {
        if (!supports(info)) {
            throw new IllegalArgumentException("no line " + info);
        }
        SimulatedLine line =
                new SimulatedLine(SimulatedLine.Pace.valueOf(System.getProperty(PACE, "ON_DEMAND")), formatOf(info));
        LINES.add(line);
        return line;
    }

    private static AudioFormat formatOf(Line.Info info) {
        return info instanceof DataLine.Info data && data.getFormats().length > 0
                ? data.getFormats()[0]
                : Pcm16.format(44_100, 2);
    }
}
