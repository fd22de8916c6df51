package io.github.rdf4jepp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each block of {@code text} in these pages is what the query or the command before it prints. */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");
    private static final Pattern ARGUMENT = Pattern.compile("'([^']*)'|\\S+");

    @TempDir
    Path folder;

    @TestFactory
    List<DynamicTest> theTutorialShowsWhatItsExamplesPrint() throws IOException {
        return examplesIn("tutorial.md");
    }

    @TestFactory
    List<DynamicTest> theRecipesShowWhatTheyPrint() throws IOException {
        return examplesIn("recipes.md");
    }

    @TestFactory
    List<DynamicTest> thePageOnValuesShowsWhatItsExamplesPrint() throws IOException {
        return examplesIn("values.md");
    }

    @TestFactory
    List<DynamicTest> thePagesOnRulesShowWhatTheirExamplesPrint() throws IOException {
        List<DynamicTest> examples = examplesIn("merging.md");
        examples.addAll(examplesIn("checking.md"));
        examples.addAll(examplesIn("rules.md"));
        return examples;
    }

    @TestFactory
    List<DynamicTest> theCommandsShowWhatTheyPrint() throws IOException {
        List<DynamicTest> examples = examplesIn("cli.md");
        examples.addAll(examplesIn("endpoints.md"));
        return examples;
    }

    /** A query runs on the example graph, and on the block of Turtle just before it. */
    private List<DynamicTest> examplesIn(String page) throws IOException {
        List<MatchResult> blocks = BLOCK.matcher(
                        Files.readString(Run.ROOT.resolve("docs").resolve(page)))
                .results()
                .toList();
        List<DynamicTest> examples = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            String language = blocks.get(i).group(1);
            String code = blocks.get(i).group(2);
            if (i + 1 == blocks.size() || !blocks.get(i + 1).group(1).equals("text")) {
                assertThat(language).as("%s shows no output for %s", page, code).isNotEqualTo("sparql");
                continue;
            }
            List<Object> words = language.equals("sh")
                    ? wordsOf(code)
                    : new ArrayList<>(List.of("query", "--data", Run.EXAMPLE_GRAPH, "-e", code));
            if (i > 0 && blocks.get(i - 1).group(1).equals("turtle")) {
                words.addAll(List.of(
                        "--data",
                        Files.writeString(
                                folder.resolve(i + ".ttl"), blocks.get(i - 1).group(2))));
            }
            String shown = blocks.get(i + 1).group(2);
            examples.add(dynamicTest(
                    code, () -> assertThat(printedBy(words)).as(code).isEqualTo(shown)));
        }
        assertThat(examples).as(page).isNotEmpty();
        return examples;
    }

    /** Only a check may fail, and a terminal shows its verdict below its results. */
    private static String printedBy(List<Object> words) {
        Run run = Run.onTerminal(
                (String) words.get(0), words.subList(1, words.size()).toArray());
        return words.get(0).equals("check") ? run.out() + run.err() : run.result();
    }

    private static List<Object> wordsOf(String command) {
        assertThat(command).startsWith("./epp ");
        List<Object> words = new ArrayList<>();
        ARGUMENT.matcher(command).results().skip(1).forEach(word -> {
            String text = word.group(1) == null ? word.group() : word.group(1);
            words.add(text.startsWith("examples/") ? Run.ROOT.resolve(text) : text);
        });
        return words;
    }
}
