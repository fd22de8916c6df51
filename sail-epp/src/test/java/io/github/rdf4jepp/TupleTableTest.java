package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.spill.TupleTable;
import io.github.rdf4jepp.naive.Dice;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TupleTableTest {
    private static final int[] WHOLE = {0};

    @Test
    void idsKeepTheirNumbersWhetherTheyAreHashedOrDense() {
        for (long seed : Seeds.forRounds(20)) {
            Dice dice = new Dice(seed);
            TupleTable table = new TupleTable(1, new Guard(1 << 28, String::new));
            Map<Integer, Integer> expected = new HashMap<>();
            int range = dice.oneOf(100, 5000, 100_000);
            for (int batch = 0; batch < 30; batch++) {
                int[] ids = new int[1 + dice.below(500)];
                for (int i = 0; i < ids.length; i++) {
                    ids[i] = dice.oneIn(8000) ? dice.oneOf(-2, Terms.FIRST_LOCAL, 40 * range) : dice.below(range) - 1;
                }
                int[] numbers = new int[ids.length];
                if (dice.oneIn(4)) {
                    for (int i = 0; i < ids.length; i++) {
                        numbers[i] = table.add(new int[] {ids[i]}, WHOLE);
                    }
                } else {
                    table.addAll(new int[][] {ids}, ids.length, numbers);
                }
                int[] wanted = new int[ids.length];
                for (int i = 0; i < ids.length; i++) {
                    expected.putIfAbsent(ids[i], expected.size());
                    wanted[i] = expected.get(ids[i]);
                }
                int probe = dice.below(2 * range) - 2;

                assertThat(numbers).as("seed %d", seed).isEqualTo(wanted);
                assertThat(table.find(new int[] {probe}, WHOLE)).isEqualTo(expected.getOrDefault(probe, -1));
            }
        }
    }
}
