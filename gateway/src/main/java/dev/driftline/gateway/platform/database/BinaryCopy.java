package dev.driftline.gateway.platform.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** Rows in the binary form of PostgreSQL's COPY, which neither side has to print or parse. */
public final class BinaryCopy {
    private static final byte[] SIGNATURE = {'P', 'G', 'C', 'O', 'P', 'Y', '\n', -1, '\r', '\n', 0};
    private static final int ABSENT = -1;
    private static final long EPOCH_MILLIS =
            Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

    private ByteBuffer buffer;

    /** It grows past {@code expectedBytes} if it must. */
    public BinaryCopy(int expectedBytes) {
        buffer = ByteBuffer.allocate(expectedBytes);
        ensureCapacity(SIGNATURE.length + 2 * Integer.BYTES)
                .put(SIGNATURE)
                .putInt(0)
                .putInt(0);
    }

    public BinaryCopy row(int columns) {
        ensureCapacity(Short.BYTES).putShort((short) columns);
        return this;
    }

    public BinaryCopy absent() {
        ensureCapacity(Integer.BYTES).putInt(ABSENT);
        return this;
    }

    public BinaryCopy int4(int value) {
        field(Integer.BYTES).putInt(value);
        return this;
    }

    public BinaryCopy int8(long value) {
        field(Long.BYTES).putLong(value);
        return this;
    }

    /** NaN is written as null. */
    public BinaryCopy float8(double value) {
        return Double.isNaN(value) ? absent() : int8(Double.doubleToLongBits(value));
    }

    /** To the millisecond. */
    public BinaryCopy timestamp(Instant value) {
        return int8(Math.multiplyExact(Math.subtractExact(value.toEpochMilli(), EPOCH_MILLIS), 1000));
    }

    public BinaryCopy text(@Nullable String value) {
        return value == null ? absent() : bytes(value.getBytes(UTF_8));
    }

    public BinaryCopy bytes(byte[] value) {
        field(value.length).put(value);
        return this;
    }

    /** Sends the rows. {@code statement} is {@code copy TABLE (COLUMNS)}. */
    public void run(Sql sql, String statement) throws SQLException {
        ensureCapacity(Short.BYTES).putShort((short) ABSENT);
        CopyIn copy = sql.connection()
                .unwrap(PGConnection.class)
                .getCopyAPI()
                .copyIn(statement + " from stdin (format binary)");
        copy.writeToCopy(buffer.array(), 0, buffer.position());
        copy.endCopy();
    }

    private ByteBuffer field(int length) {
        return ensureCapacity(Integer.BYTES + length).putInt(length);
    }

    private ByteBuffer ensureCapacity(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }
}
