package io.github.rdf4jepp.internal.hosting;

import java.lang.reflect.Field;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.servlet.ServletRequest;
import javax.servlet.ServletRequestWrapper;
import javax.servlet.http.HttpServletRequest;

/**
 * Notices that a request's client has closed its connection. The servlet API shows that only when a write fails, so this
 * asks Tomcat, whose classes an application is not compiled against. In another container it notices nothing.
 */
public final class ClientWatch implements AutoCloseable {
    private static final long PERIOD_MILLIS = 400;
    private static final ScheduledThreadPoolExecutor TIMER = timer();

    private final HttpServletRequest request;
    private final Runnable onGone;
    private final Future<?> looks;
    private boolean isClosed;

    /** Begins to watch. The request's body must have been read, and this must be closed before the request ends. */
    public ClientWatch(HttpServletRequest request, Runnable onGone) {
        this.request = request;
        this.onGone = onGone;
        looks = TIMER.scheduleWithFixedDelay(this::look, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Waits for a look that is under way, since Tomcat gives the request's objects to the next client. */
    @Override
    public synchronized void close() {
        isClosed = true;
        looks.cancel(false);
    }

    private void look() {
        if (hasGone()) {
            onGone.run();
        }
    }

    private synchronized boolean hasGone() {
        try {
            // At the end of the stream, each read reports one byte that is not there. The start of a next request is
            // there.
            isClosed = isClosed || !(Boolean) call(connection(), "isFinished");
            boolean isGone = !isClosed && available(true) == 1 && available(false) == 0 && available(true) == 1;
            isClosed |= isGone;
            return isGone;
        } catch (ReflectiveOperationException anotherContainer) {
            isClosed = true;
            return false;
        }
    }

    /** The bytes that Tomcat has, if so asked after a read that does not block. */
    private int available(boolean reads) throws ReflectiveOperationException {
        Object connection = connection();
        Class<?> codes = Class.forName(
                "org.apache.coyote.ActionCode", true, connection.getClass().getClassLoader());
        connection
                .getClass()
                .getMethod("action", codes, Object.class)
                .invoke(connection, codes.getField("AVAILABLE").get(null), reads);
        return (Integer) call(connection, "getAvailable");
    }

    private Object connection() throws ReflectiveOperationException {
        ServletRequest facade = request;
        while (facade instanceof ServletRequestWrapper wrapper) {
            facade = wrapper.getRequest();
        }
        Field own = facade.getClass().getDeclaredField("request");
        own.setAccessible(true);
        return call(own.get(facade), "getCoyoteRequest");
    }

    private static Object call(Object target, String method) throws ReflectiveOperationException {
        return target.getClass().getMethod(method).invoke(target);
    }

    /** Its thread ends when there is nothing to watch, so an application that is undeployed leaves none behind. */
    private static ScheduledThreadPoolExecutor timer() {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, work -> {
            Thread thread = new Thread(work, "rdf4j-epp-clients");
            thread.setDaemon(true);
            return thread;
        });
        timer.setRemoveOnCancelPolicy(true);
        timer.setKeepAliveTime(1, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }
}
