package io.github.rdf4jepp.internal.host;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.AbstractQueryModelNode;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;
import org.jspecify.annotations.Nullable;

/**
 * A hash of all that a tree says, to notice when a caller changes it. The nodes' own {@code hashCode} leaves out some
 * settings, such as the least length of a path, so this reads their fields.
 */
public final class Fingerprint {
    private static final ClassValue<List<Field>> SETTINGS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> node) {
            List<Field> settings = new ArrayList<>();
            // The base class holds estimates and measurements, which change no answer.
            for (Class<?> type = node;
                    type != null && type != AbstractQueryModelNode.class;
                    type = type.getSuperclass()) {
                for (Field field : type.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers()) && isSetting(field) && field.trySetAccessible()) {
                        settings.add(field);
                    }
                }
            }
            return settings;
        }
    };

    private Fingerprint() {}

    /** The hash of the tree. */
    public static long of(QueryModelNode root) {
        long[] hash = {0};
        root.visit(new AbstractQueryModelVisitor<RuntimeException>() {
            @Override
            protected void meetNode(QueryModelNode node) {
                hash[0] = 31 * hash[0] + node.getClass().hashCode();
                for (Object setting : settingsOf(node)) {
                    hash[0] = 31 * hash[0] + Objects.hashCode(setting);
                }
                node.visitChildren(this);
            }
        });
        return hash[0];
    }

    private static List<@Nullable Object> settingsOf(QueryModelNode node) {
        List<@Nullable Object> settings = new ArrayList<>();
        try {
            for (Field field : SETTINGS.get(node.getClass())) {
                settings.add(field.get(node));
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("the field was made accessible", e);
        }
        if (node instanceof Group group) {
            settings.add(group.getGroupBindingNames());
        } else if (node instanceof BindingSetAssignment values) {
            // A caller's own rows may be readable only once.
            settings.add(values.getBindingSets());
        }
        return settings;
    }

    /** Fields of other types are children, or caches of what follows from the settings. */
    private static boolean isSetting(Field field) {
        Class<?> type = field.getType();
        return type == boolean.class
                || type == long.class
                || type == String.class
                || type.isEnum()
                || Value.class.isAssignableFrom(type);
    }
}
