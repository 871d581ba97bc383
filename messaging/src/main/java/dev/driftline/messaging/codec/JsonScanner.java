package dev.driftline.messaging.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.driftline.contracts.json.Json;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads the tokens of one event's JSON, from start to end, on one thread. It supports only compact JSON, without white
 * space, and accepts nothing that RFC 8259 forbids. On any other text it throws {@link UnsupportedJsonException}.
 */
final class JsonScanner {
    static final byte[] NULL = "null".getBytes(UTF_8);
    static final byte[] TRUE = "true".getBytes(UTF_8);
    static final byte[] FALSE = "false".getBytes(UTF_8);

    private static final int LONGEST_NUMBER = 32;
    private static final int LONGEST_WHOLE_NUMBER = 18;
    private static final int MAX_DEPTH = 64;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;

    private final byte[] text;
    private final ReusableJson reusable;
    private final char[] digits = new char[LONGEST_NUMBER];
    private int position;
    private int depth;

    JsonScanner(byte[] text, ReusableJson reusable) {
        this.text = text;
        this.reusable = reusable;
    }

    /** Moves past this character if it comes next, and says whether it did. */
    boolean tryConsume(char expected) {
        if (position < text.length && text[position] == expected) {
            position++;
            return true;
        }
        return false;
    }

    boolean tryConsume(byte[] expected) {
        if (!nextIs(expected)) {
            return false;
        }
        position += expected.length;
        return true;
    }

    boolean nextIs(byte[] expected) {
        int end = position + expected.length;
        return end <= text.length && Arrays.equals(text, position, end, expected, 0, expected.length);
    }

    void expect(char expected) {
        require(tryConsume(expected));
    }

    void expectEnd() {
        require(position == text.length);
    }

    /** Call this where a record begins. It returns the position to give to {@link #endRecord}. */
    int beginRecord() {
        depth++;
        return position;
    }

    /**
     * Call this where a record ends. Its text is offered for reuse, unless it is deeply nested.
     *
     * @param complete the record, or null if some of its fields were skipped
     */
    void endRecord(int from, @Nullable Object complete) {
        if (depth-- <= ReusableJson.MAX_DEPTH && complete != null) {
            reusable.add(complete, from, position);
        }
    }

    double number() {
        int from = position;
        skipNumber();
        int length = position - from;
        for (int i = 0; i < length; i++) {
            digits[i] = (char) text[from + i];
        }
        double value = NumberInput.parseDouble(digits, 0, length, true);
        // Jackson reads -0 as a whole number, which has no sign.
        require(Double.isFinite(value) && !(value == 0 && text[from] == '-'));
        return value;
    }

    long wholeNumber() {
        boolean negative = tryConsume('-');
        int from = position;
        skipWholePart();
        require(position - from <= LONGEST_WHOLE_NUMBER);
        long value = 0;
        for (int i = from; i < position; i++) {
            value = value * 10 + (text[i] - '0');
        }
        return negative ? -value : value;
    }

    String string() {
        int from = position;
        return skipString() ? new String(text, from + 1, position - from - 2, ISO_8859_1) : unescape(from);
    }

    /** The bytes of a string that is plain ASCII, without copying them. */
    ByteBuffer plainString() {
        int from = position;
        require(skipString());
        return ByteBuffer.wrap(text, from + 1, position - from - 2);
    }

    /**
     * Reads an object's key and the colon after it. Jackson refuses half of a surrogate pair in a key, though not in a
     * value, so this does too.
     */
    String key() {
        String key = string();
        require(tryConsume(':')
                && key.codePoints().noneMatch(point -> Character.getType(point) == Character.SURROGATE));
        return key;
    }

    /** Moves past one value of any kind, and returns its JSON. */
    byte[] rawValue() {
        int from = position;
        skipValue();
        return Arrays.copyOfRange(text, from, position);
    }

    /** Moves past one value of any kind, checking that it is valid JSON. */
    void skipValue() {
        require(position < text.length);
        switch (text[position]) {
            case '{' -> skipItems('}', true);
            case '[' -> skipItems(']', false);
            case '"' -> skipCheckedString();
            case 'n' -> require(tryConsume(NULL));
            case 't' -> require(tryConsume(TRUE));
            case 'f' -> require(tryConsume(FALSE));
            default -> skipNumber();
        }
    }

    private void skipItems(char end, boolean named) {
        position++;
        if (tryConsume(end)) {
            return;
        }
        require(++depth < MAX_DEPTH);
        do {
            if (named) {
                skipCheckedString();
                expect(':');
            }
            skipValue();
        } while (tryConsume(','));
        expect(end);
        depth--;
    }

    private void skipCheckedString() {
        int from = position;
        if (!skipString()) {
            unescape(from);
        }
    }

    /** Moves past a string, and says whether it is plain ASCII without an escape. */
    private boolean skipString() {
        expect('"');
        boolean plain = true;
        for (int i = pastPlainWords(position); i < text.length; i++) {
            byte next = text[i];
            if (next == '"') {
                position = i + 1;
                return plain;
            } else if (next == '\\') {
                plain = false;
                i++;
            } else if (next < ' ') {
                plain = false;
            }
        }
        throw new UnsupportedJsonException();
    }

    /** Moves on by eight bytes at a time, up to the first quote, backslash, control character or byte beyond ASCII. */
    private int pastPlainWords(int from) {
        int i = from;
        for (; i <= text.length - Long.BYTES; i += Long.BYTES) {
            long word = (long) WORDS.get(text, i);
            // A subtraction sets a byte's top bit where the byte was too small. No byte before the first such one is
            // disturbed.
            long special = (word
                            | (word - ' ' * EACH_BYTE)
                            | ((word ^ ('"' * EACH_BYTE)) - EACH_BYTE)
                            | ((word ^ ('\\' * EACH_BYTE)) - EACH_BYTE))
                    & (EACH_BYTE << 7);
            if (special != 0) {
                return i + Long.numberOfTrailingZeros(special) / Byte.SIZE;
            }
        }
        return i;
    }

    private String unescape(int from) {
        try {
            return Json.mapper().readValue(text, from, position - from, String.class);
        } catch (IOException e) {
            throw new UnsupportedJsonException();
        }
    }

    private void skipNumber() {
        int from = position;
        tryConsume('-');
        skipWholePart();
        if (tryConsume('.')) {
            skipDigits();
        }
        if (tryConsume('E') || tryConsume('e')) {
            tryConsume('-');
            skipDigits();
        }
        require(position - from <= LONGEST_NUMBER);
    }

    private void skipWholePart() {
        if (!tryConsume('0')) {
            skipDigits();
        }
    }

    private void skipDigits() {
        int i = position;
        while (i < text.length && text[i] >= '0' && text[i] <= '9') {
            i++;
        }
        require(i > position);
        position = i;
    }

    /** Leaves the event to Jackson unless the condition holds. */
    static void require(boolean supported) {
        if (!supported) {
            throw new UnsupportedJsonException();
        }
    }
}
