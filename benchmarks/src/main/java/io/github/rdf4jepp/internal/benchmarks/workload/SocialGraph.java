package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.eclipse.rdf4j.model.vocabulary.FOAF;

/**
 * People who know ten others on average, half of them nearby and the rest anywhere, with a bias towards a popular few.
 * Person 0 knows fifty, and two people in five have a homepage.
 */
public record SocialGraph(int people) implements Generator {
    static final String PERSON = "http://example.org/person/";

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
    }
}
