package io.github.rdf4jepp.internal.host;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.rdf4j.sail.SailException;
import org.jspecify.annotations.Nullable;

/** Reaches the classes and members that RDF4J has only in optional modules, or only in some versions. */
final class ByName {
    private static final ClassValue<Map<String, Optional<Field>>> FIELDS = new ClassValue<>() {
        @Override
        protected Map<String, Optional<Field>> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private ByName() {}

    /** Whether the object's class, or one that it extends, has the name. */
    static boolean is(Object object, String className) {
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().equals(className)) {
                return true;
            }
        }
        return false;
    }

    /** The public method, or null if the object has none. */
    static @Nullable Method method(Object object, String name, Class<?>... parameters) {
        try {
            Method method = object.getClass().getMethod(name, parameters);
            // An anonymous subclass of a store is not public, though its methods are.
            method.setAccessible(true);
            return method;
        } catch (NoSuchMethodException e) {
            return null;
        }
    }

    /** The field of the class or of one that it extends, or null if there is none. */
    static @Nullable Field field(Class<?> owner, String name) {
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.setAccessible(true);
                    return field;
                }
            }
        }
        return null;
    }

    /** The value of the object's field, or null if it has none. */
    static @Nullable Object read(@Nullable Object object, String name) {
        Field field = object == null
                ? null
                : FIELDS.get(object.getClass())
                        .computeIfAbsent(name, absent -> Optional.ofNullable(field(object.getClass(), name)))
                        .orElse(null);
        try {
            return field == null ? null : field.get(object);
        } catch (IllegalAccessException e) {
            throw new SailException("cannot read " + field, e);
        }
    }

    /** What the object's getter returns, or null if it has none. */
    static @Nullable Object get(Object object, String getter) {
        return call(object, method(object, getter));
    }

    /** What the method returns, or null if there is no method. */
    static @Nullable Object call(Object object, @Nullable Method method, Object... arguments) {
        try {
            return method == null ? null : method.invoke(object, arguments);
        } catch (ReflectiveOperationException e) {
            throw new SailException("cannot call " + method, e);
        }
    }

    /** The error for a member that must be there. */
    static SailException lacks(Class<?> type, String member) {
        return new SailException(type.getName() + " of this RDF4J version has no " + member);
    }
}
