package io.github.rdf4jepp.internal.workbench;

import java.io.IOException;
import javax.servlet.ServletOutputStream;
import javax.servlet.WriteListener;

/** The body of a response that is not asynchronous, as none of RDF4J's is. Closing it does nothing. */
public abstract class BlockingBody extends ServletOutputStream {
    @Override
    public abstract void write(byte[] bytes, int offset, int length) throws IOException;

    @Override
    public final void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public final boolean isReady() {
        return true;
    }

    @Override
    public final void setWriteListener(WriteListener listener) {
        throw new IllegalStateException("the request is not asynchronous");
    }
}
