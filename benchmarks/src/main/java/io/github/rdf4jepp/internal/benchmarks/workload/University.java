package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * Departments, courses and people under a deep schema: binary trees of student, staff and course classes, chains of
 * properties, and domains and ranges. The data uses only the lowest classes and properties.
 */
public record University(int departments) implements Generator {
    /** The namespace of the schema and the data. */
    public static final String NAMESPACE = "http://example.org/university/";

    /** Class {@code n} of a tree lies below class {@code n / 2}, and the leaves begin at this number. */
    private static final int FIRST_LEAF = 128;

    private static final int STUDENTS = 200;
    private static final int STAFF = 20;
    private static final int COURSES = 30;

    public University {
        departments = Math.max(departments, 2);
    }

    @Override
    public void write(TripleWriter out) throws IOException {
        writeSchema(out);
        Random random = new Random(1);
        for (int number = 0; number < departments; number++) {
            writeDepartment(number, random, out);
        }
    }

    private static void writeSchema(TripleWriter out) throws IOException {
        for (String tree : List.of("Student", "Staff", "Course")) {
            for (int number = 2; number < 2 * FIRST_LEAF; number++) {
                chain(out, RDFS.SUBCLASSOF, tree + number, number < 4 ? tree : tree + number / 2);
            }
        }
        chain(out, RDFS.SUBCLASSOF, "Student", "Member", "Person", "Agent");
        chain(out, RDFS.SUBCLASSOF, "Staff", "Member");
        chain(out, RDFS.SUBCLASSOF, "Department", "Organization", "Agent");
        chain(out, RDFS.SUBCLASSOF, "Advisor", "Staff");
        chain(out, RDFS.SUBPROPERTYOF, "headOf", "worksFor", "memberOf", "affiliatedWith");
        chain(out, RDFS.SUBPROPERTYOF, "studiesAt", "memberOf");
        chain(out, RDFS.SUBPROPERTYOF, "departmentOf", "unitOf", "partOf");
        chain(out, RDFS.SUBPROPERTYOF, "takes", "involvedIn");
        chain(out, RDFS.SUBPROPERTYOF, "teaches", "involvedIn");
        chain(out, RDFS.DOMAIN, "takes", "Student");
        chain(out, RDFS.DOMAIN, "teaches", "Staff");
        chain(out, RDFS.RANGE, "takes", "Course");
        chain(out, RDFS.RANGE, "advisor", "Advisor");
        chain(out, RDFS.RANGE, "departmentOf", "Organization");
    }

    private static void writeDepartment(int number, Random random, TripleWriter out) throws IOException {
        String department = "department" + number;
        chain(out, RDF.TYPE, department, "Department");
        link(out, department, "departmentOf", "faculty" + number / 10);
        if (number % 10 == 0) {
            link(out, "faculty" + number / 10, "unitOf", "university" + number / 100);
        }
        for (int i = 0; i < STAFF; i++) {
            String staff = department + "-staff" + i;
            chain(out, RDF.TYPE, staff, leaf("Staff", random));
            link(out, staff, i == 0 ? "headOf" : "worksFor", department);
        }
        for (int i = 0; i < COURSES; i++) {
            String course = department + "-course" + i;
            chain(out, RDF.TYPE, course, leaf("Course", random));
            link(out, department + "-staff" + random.nextInt(STAFF), "teaches", course);
        }
        for (int i = 0; i < STUDENTS; i++) {
            String student = department + "-student" + i;
            // One in ten is a student only by the domain of "takes".
            chain(out, RDF.TYPE, student, i % 10 == 9 ? "Visitor" : leaf("Student", random));
            link(out, student, "studiesAt", department);
            int course = random.nextInt(COURSES - 1);
            link(out, student, "takes", department + "-course" + course);
            link(out, student, "takes", department + "-course" + (course + 1));
            if (i % 4 == 0) {
                link(out, student, "advisor", department + "-staff" + random.nextInt(STAFF / 2));
            }
        }
    }

    private static String leaf(String tree, Random random) {
        return tree + (FIRST_LEAF + random.nextInt(FIRST_LEAF));
    }

    private static void link(TripleWriter out, String subject, String predicate, String object) throws IOException {
        out.link(NAMESPACE + subject, NAMESPACE + predicate, NAMESPACE + object);
    }

    private static void chain(TripleWriter out, IRI predicate, String... names) throws IOException {
        for (int i = 1; i < names.length; i++) {
            out.link(NAMESPACE + names[i - 1], predicate.stringValue(), NAMESPACE + names[i]);
        }
    }
}
