package io.github.rdf4jepp.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.catalina.CredentialHandler;
import org.apache.catalina.realm.GenericPrincipal;
import org.apache.catalina.realm.RealmBase;
import org.apache.catalina.realm.SecretKeyCredentialHandler;
import org.jspecify.annotations.Nullable;

/** Tomcat's realm over a {@link UserFile}. Every request brings its password, so the slow hash is paid once for each user. */
final class UserRealm extends RealmBase {
    /** What OWASP recommends for this algorithm. */
    private static final int ITERATIONS = 600_000;

    private static final int KEY_BITS = 256;

    private final UserFile users;
    private final String pepper = UUID.randomUUID().toString();

    /** For each name, a quick digest of the password and the hash that last matched. It never leaves the heap. */
    private final Map<String, byte[]> verified = new ConcurrentHashMap<>();

    /** Wrong passwords can keep one core busy, and no more. */
    private final ReentrantLock hashing = new ReentrantLock(true);

    UserRealm(UserFile users) {
        this.users = users;
        setCredentialHandler(hashes());
    }

    static CredentialHandler hashes() {
        try {
            SecretKeyCredentialHandler handler = new SecretKeyCredentialHandler();
            handler.setAlgorithm("PBKDF2WithHmacSHA256");
            handler.setIterations(ITERATIONS);
            handler.setKeyLength(KEY_BITS);
            return handler;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has this algorithm", e);
        }
    }

    @Override
    public @Nullable Principal authenticate(String name, String password) {
        byte[] digest = digest(pepper + getPassword(name) + ":" + password);
        if (MessageDigest.isEqual(digest, verified.get(name))) {
            return getPrincipal(name);
        }
        hashing.lock();
        try {
            boolean isVerifiedSince = MessageDigest.isEqual(digest, verified.get(name));
            Principal user = isVerifiedSince ? getPrincipal(name) : super.authenticate(name, password);
            if (user != null) {
                verified.put(name, digest);
            }
            return user;
        } finally {
            hashing.unlock();
        }
    }

    @Override
    protected @Nullable String getPassword(String name) {
        try {
            User user = users.read().get(name);
            return user == null ? null : user.hash();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    protected Principal getPrincipal(String name) {
        return new GenericPrincipal(name, null, List.of());
    }

    private static byte[] digest(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has this algorithm", e);
        }
    }
}
