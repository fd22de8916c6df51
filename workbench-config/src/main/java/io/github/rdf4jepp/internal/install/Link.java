package io.github.rdf4jepp.internal.install;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/**
 * A class file's reference to a class, or to one of its members. Names are in the JVM's internal form.
 *
 * @param name empty for the class itself
 */
record Link(String owner, String name, String descriptor) {
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int INTERFACE_METHOD = 11;

    /** The references in a class's constant pool. */
    static List<Link> from(ClassReader user) {
        List<Link> links = new ArrayList<>();
        char[] buffer = new char[user.getMaxStringLength()];
        for (int item = 1; item < user.getItemCount(); item++) {
            int offset = user.getItem(item);
            int tag = offset == 0 ? 0 : user.readByte(offset - 1);
            if (tag == CLASS) {
                links.add(new Link(user.readUTF8(offset, buffer), "", ""));
            } else if (tag >= FIELD && tag <= INTERFACE_METHOD) {
                int member = user.getItem(user.readUnsignedShort(offset + 2));
                links.add(new Link(
                        user.readClass(offset, buffer),
                        user.readUTF8(member, buffer),
                        user.readUTF8(member + 2, buffer)));
            }
        }
        links.removeIf(link -> link.owner.startsWith("["));
        return links;
    }

    boolean isToClass() {
        return name.isEmpty();
    }

    /** The name and descriptor, by which a class knows its member. */
    String member() {
        return name + descriptor;
    }

    @Override
    public String toString() {
        String type = owner.replace('/', '.');
        if (isToClass()) {
            return "the class " + type;
        }
        if (!descriptor.startsWith("(")) {
            return "the field " + type + "." + name + " of type " + simpleName(Type.getType(descriptor));
        }
        String parameters = Stream.of(Type.getArgumentTypes(descriptor))
                .map(Link::simpleName)
                .collect(Collectors.joining(", ", "(", ")"));
        return name.equals("<init>")
                ? "the constructor " + type + parameters
                : "the method " + simpleName(Type.getReturnType(descriptor)) + " " + type + "." + name + parameters;
    }

    private static String simpleName(Type type) {
        return type.getClassName().substring(type.getClassName().lastIndexOf('.') + 1);
    }
}
