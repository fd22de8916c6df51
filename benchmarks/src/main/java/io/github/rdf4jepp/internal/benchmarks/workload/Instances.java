package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.util.Random;

/**
 * Many instances, each with one {@code :type} among a thousand classes below {@code :Thing}, and linked into chains of
 * fifty. One in ten is a {@code :citizen} of some country, but only forty are of {@code :C}. Another forty each claim a
 * class, half of them rightly.
 */
public record Instances(int count) implements Generator {
    /** The namespace of every term. */
    public static final String NAMESPACE = "http://example.org/instances/";

    private static final int CLASSES = 1000;
    private static final int SUBCLASSES = 4;
    private static final int CHAIN = 50;
    private static final int FEW = 40;
    private static final int COUNTRIES = 200;

    public Instances {
        count = Math.max(count, FEW * CHAIN);
    }

    @Override
    public void write(TripleWriter out) throws IOException {
        for (int type = 1; type < CLASSES; type++) {
            link(out, className(type), "sub", className(parent(type)));
        }
        Random random = new Random(1);
        int spacing = count / FEW;
        for (int number = 0; number < count; number++) {
            String instance = "i" + number;
            int type = 1 + random.nextInt(CLASSES - 1);
            link(out, instance, "type", className(type));
            if (number % CHAIN != 0) {
                link(out, "i" + (number - 1), "link", instance);
            }
            if (number % spacing == 0) {
                link(out, instance, "citizen", "C");
            } else if (number % spacing == 1) {
                boolean rightly = number / spacing % 2 == 0;
                link(
                        out,
                        instance,
                        "claims",
                        className(rightly ? parent(parent(parent(type))) : random.nextInt(CLASSES)));
            } else if (number % 10 == 0) {
                link(out, instance, "citizen", "country" + random.nextInt(COUNTRIES));
            }
        }
    }

    private static int parent(int type) {
        return Math.max(0, type - 1) / SUBCLASSES;
    }

    private static String className(int type) {
        return type == 0 ? "Thing" : "Class" + type;
    }

    private static void link(TripleWriter out, String subject, String predicate, String object) throws IOException {
        out.link(NAMESPACE + subject, NAMESPACE + predicate, NAMESPACE + object);
    }
}
