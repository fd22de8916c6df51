package io.github.rdf4jepp.internal.install;

import static io.github.rdf4jepp.internal.install.Release.BEYOND_NEWEST;
import static io.github.rdf4jepp.internal.install.Release.OLDEST;
import static io.github.rdf4jepp.internal.install.Release.RDF4J_5;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * Finds what the plugin needs and a host lacks. The JVM links a member only at its first use, so without this a Server
 * would start, and fail weeks later on a rare query.
 */
final class LinkCheck {
    /** What the plugin refers to in code that these releases never run. */
    private static final List<Unreached> UNREACHED = List.of(
            new Unreached("no/hasmac/.*", OLDEST, RDF4J_5),
            new Unreached("com/github/jsonldjava/.*", RDF4J_5, BEYOND_NEWEST),
            // Each is called by the method of ours that overrides it, and by nothing else.
            new Unreached(
                    ".*Strategy\\w*\\.(getCollectionFactory|setCollectionFactory|setQueryEvaluationMode)",
                    OLDEST,
                    RDF4J_5),
            new Unreached(".*/FederatedServiceResolverClient\\.getFederatedServiceResolver", OLDEST, RDF4J_5));

    private final ClassPath classPath;
    private final Release release;
    private final Map<String, Optional<Map<String, Member>>> membersByType = new HashMap<>();

    LinkCheck(ClassPath classPath, Release release) {
        this.classPath = classPath;
        this.release = release;
    }

    /** The first thing that would keep one of these classes from running, as a clause about the host. */
    Optional<String> firstFault(Collection<byte[]> users) throws IOException {
        for (byte[] user : users) {
            for (Link link : Link.from(new ClassReader(user))) {
                if (!resolves(link) && UNREACHED.stream().noneMatch(rule -> rule.covers(link, release))) {
                    return Optional.of("it lacks " + link);
                }
            }
        }
        for (byte[] user : users) {
            ClassReader type = new ClassReader(user);
            for (Member member : members(type.getClassName()).orElseThrow().values()) {
                if (Modifier.isAbstract(member.access) && !Modifier.isAbstract(type.getAccess())) {
                    return Optional.of("it requires " + member.link + ", which the plugin does not implement");
                }
            }
        }
        return Optional.empty();
    }

    private boolean resolves(Link link) throws IOException {
        if (provided(link.owner()).isPresent()) {
            return true;
        }
        Optional<Map<String, Member>> members = members(link.owner());
        if (link.isToClass()) {
            return members.isPresent();
        }
        return members.map(all -> all.get(link.member()))
                .filter(member ->
                        !Modifier.isPrivate(member.access) || link.owner().startsWith(Fit.OWN_PACKAGE))
                .isPresent();
    }

    /** A type's own and inherited members, if there is such a type. */
    private Optional<Map<String, Member>> members(String type) throws IOException {
        Optional<Map<String, Member>> known = membersByType.get(type);
        if (known == null) {
            Optional<Declaration> declaration = declaration(type);
            known = declaration.isPresent() ? Optional.of(withInherited(declaration.get())) : Optional.empty();
            membersByType.put(type, known);
        }
        return known;
    }

    private Map<String, Member> withInherited(Declaration type) throws IOException {
        Map<String, Member> members = new TreeMap<>();
        for (String supertype : type.supertypes) {
            members(supertype)
                    .orElse(Map.of())
                    .forEach((key, member) ->
                            members.merge(key, member, (one, other) -> Modifier.isAbstract(one.access) ? other : one));
        }
        members.values().removeIf(member -> member.link.name().equals("<init>") || Modifier.isPrivate(member.access));
        type.members.forEach(member -> members.put(member.link.member(), member));
        return members;
    }

    private Optional<Declaration> declaration(String type) throws IOException {
        Optional<Class<?>> provided = provided(type);
        return provided.isPresent()
                ? provided.map(Declaration::of)
                : classPath.find(type).map(Declaration::of);
    }

    /** A type of the JDK or of the servlet container, which no host has among its jars. */
    private static Optional<Class<?>> provided(String type) {
        if (!type.matches("(javax?|org/w3c|org/xml)/.*")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Class.forName(type.replace('/', '.'), false, LinkCheck.class.getClassLoader()));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
    }

    private record Member(Link link, int access) {}

    private record Declaration(List<String> supertypes, List<Member> members) {
        static Declaration of(byte[] classFile) {
            ClassNode node = new ClassNode();
            new ClassReader(classFile).accept(node, ClassReader.SKIP_CODE);
            List<String> supertypes = new ArrayList<>(node.interfaces);
            supertypes.add(node.superName);
            List<Member> members = new ArrayList<>();
            node.methods.forEach(
                    method -> members.add(new Member(new Link(node.name, method.name, method.desc), method.access)));
            node.fields.forEach(
                    field -> members.add(new Member(new Link(node.name, field.name, field.desc), field.access)));
            return new Declaration(supertypes, members);
        }

        /** By reflection, because the JDK's class files may be newer than ASM. */
        static Declaration of(Class<?> type) {
            String owner = Type.getInternalName(type);
            List<String> supertypes = new ArrayList<>();
            for (Class<?> implemented : type.getInterfaces()) {
                supertypes.add(Type.getInternalName(implemented));
            }
            if (type.getSuperclass() != null) {
                supertypes.add(Type.getInternalName(type.getSuperclass()));
            }
            List<Member> members = new ArrayList<>();
            for (Method method : type.getDeclaredMethods()) {
                members.add(new Member(
                        new Link(owner, method.getName(), Type.getMethodDescriptor(method)), method.getModifiers()));
            }
            for (Field field : type.getDeclaredFields()) {
                members.add(new Member(
                        new Link(owner, field.getName(), Type.getDescriptor(field.getType())), field.getModifiers()));
            }
            return new Declaration(supertypes, members);
        }
    }

    private record Unreached(String pattern, Release first, Release beyondLast) {
        boolean covers(Link link, Release release) {
            return release.isWithin(first, beyondLast) && (link.owner() + "." + link.name()).matches(pattern);
        }
    }
}
