package io.github.rdf4jepp.internal.benchmarks.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jfr.Configuration;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/** Records a warm operation with Flight Recorder, and prints the methods in which it was found most often. */
final class Profiler {
    private static final int LINES = 25;

    private Profiler() {}

    static void record(Runnable operation, int seconds, Path file) {
        try (Recording recording = new Recording(Configuration.getConfiguration("profile"))) {
            recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(2));
            recording.start();
            long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
            while (System.nanoTime() < end) {
                operation.run();
            }
            recording.stop();
            recording.dump(file);
            summarize(file);
        } catch (IOException | ParseException e) {
            throw new IllegalStateException("cannot record " + file, e);
        }
    }

    private static void summarize(Path file) throws IOException {
        List<List<String>> stacks = RecordingFile.readAllEvents(file).stream()
                .filter(event -> event.getEventType().getName().equals("jdk.ExecutionSample"))
                .map(RecordedEvent::getStackTrace)
                .filter(Objects::nonNull)
                .map(stack -> stack.getFrames().stream().map(Profiler::method).toList())
                .toList();
        System.err.println(stacks.size() + " samples in " + file);
        print(
                "in the method itself",
                stacks.stream().flatMap(stack -> stack.stream().limit(1)),
                stacks.size());
        print(
                "in the method and what it calls",
                stacks.stream()
                        .flatMap(stack -> stack.stream().distinct())
                        .filter(method -> !method.contains(".benchmarks.") && !method.startsWith("java.")),
                stacks.size());
    }

    private static void print(String heading, Stream<String> methods, int samples) {
        System.err.println("Share of the samples " + heading + ":");
        methods.collect(Collectors.groupingBy(method -> method, Collectors.counting())).entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(LINES)
                .forEach(entry -> System.err.printf(
                        Locale.ROOT, "%6.1f%% %s%n", 100.0 * entry.getValue() / samples, entry.getKey()));
    }

    private static String method(RecordedFrame frame) {
        return frame.getMethod().getType().getName() + "." + frame.getMethod().getName();
    }
}
