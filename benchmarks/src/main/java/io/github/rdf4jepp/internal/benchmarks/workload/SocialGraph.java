package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.vocabulary.FOAF;

/**
 * People who know ten others on average, half of them nearby and the rest anywhere, with a bias towards a popular few.
 * Person 0 knows fifty, and two people in five have a homepage.
 *
 * @param withHubs whether a few more follow, whom nobody knows and who know many
 */
public record SocialGraph(int people, boolean withHubs) implements Generator {
    static final String PERSON = "http://example.org/person/";

    /** Person {@code hubN} knows N people, or fewer on a small graph. Beyond everyone, they are strangers. */
    private static final List<Integer> HUBS = List.of(100, 500, 2_000, 5_000, 20_000, 100_000, 400_000);

    private static final int MOST_TIMES_EVERYONE = 4;

    private static final int FIRST_PERSONS_FRIENDS = 50;
    private static final int NEIGHBOURHOOD = 100;

    public SocialGraph {
        people = Math.max(people, NEIGHBOURHOOD);
    }

    @Override
    public void write(TripleWriter out) throws IOException {
        Random random = new Random(1);
        for (int person = 0; person < people; person++) {
            if (random.nextInt(5) < 2) {
                out.link(PERSON + person, FOAF.HOMEPAGE.stringValue(), "http://example.org/home/" + person);
            }
            int count = person == 0 ? FIRST_PERSONS_FRIENDS : 1 + random.nextInt(19);
            Set<Integer> friends = new HashSet<>(Set.of(person));
            while (friends.size() <= count) {
                int friend = random.nextBoolean()
                        ? Math.floorMod(person + random.nextInt(NEIGHBOURHOOD) - NEIGHBOURHOOD / 2, people)
                        : (int) (people * random.nextDouble() * random.nextDouble());
                if (friends.add(friend)) {
                    out.link(PERSON + person, FOAF.KNOWS.stringValue(), PERSON + friend);
                }
            }
        }
        if (withHubs) {
            writeHubs(out, random);
        }
    }

    private void writeHubs(TripleWriter out, Random random) throws IOException {
        List<Integer> everyone =
                new ArrayList<>(IntStream.range(0, people).boxed().toList());
        for (int hub : HUBS) {
            Collections.shuffle(everyone, random);
            for (int i = 0; i < Math.min(hub, MOST_TIMES_EVERYONE * people); i++) {
                int friend = i < people ? everyone.get(i) : i;
                out.link(PERSON + "hub" + hub, FOAF.KNOWS.stringValue(), PERSON + friend);
            }
        }
    }
}
