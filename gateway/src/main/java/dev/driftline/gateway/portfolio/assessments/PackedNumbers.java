package dev.driftline.gateway.portfolio.assessments;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/**
 * Moves the long decimal numbers out of a JSON text, and puts them back. Their digits are close to random, so a
 * compressor is slow on them and gains little. This works on characters and never converts to a double, so the text
 * comes back byte for byte.
 *
 * <p>A number leaves a marker in the text, and takes eight bytes: 57 bits for its digits, and 7 for its form. A form up
 * to {@link #MOST_DECIMALS} counts the digits after the point, and a higher one gives the negative exponent of a number
 * such as {@code 1.5E-7}. A number that came shortly before takes one byte: its slot in a table of recent numbers.
 */
final class PackedNumbers {
    private static final byte NEW = 1;
    private static final byte REPEATED = 2;
    private static final int SHORTEST = 13;
    private static final int FORM_BITS = 7;
    private static final int MOST_DECIMALS = 31;
    private static final int LARGEST_EXPONENT = (1 << FORM_BITS) - 1 - MOST_DECIMALS;

    /** One more digit after this many would make 18, which 57 bits do not hold. */
    private static final long FULL = 10_000_000_000_000_000L;

    private final byte[] json;
    private int position;

    private PackedNumbers(byte[] json) {
        this.json = json;
    }

    /**
     * Splits a text into two buffers, each of which must have room for all of it.
     *
     * @return false if the text holds a marker's byte, which JSON in UTF-8 never does
     */
    static boolean split(byte[] json, ByteBuffer text, ByteBuffer numbers) {
        PackedNumbers in = new PackedNumbers(json);
        long[] recent = new long[1 << Byte.SIZE];
        int copied = 0;
        for (int from = in.nextDigit(); from < json.length; from = in.nextDigit()) {
            if (json[from] == NEW || json[from] == REPEATED) {
                return false;
            }
            long number = in.number();
            if (number != 0 && in.position - from >= SHORTEST) {
                text.put(json, copied, from - copied);
                copied = in.position;
                int slot = slot(number);
                if (recent[slot] == number) {
                    text.put(REPEATED);
                    numbers.put((byte) slot);
                } else {
                    text.put(NEW);
                    numbers.putLong(number);
                    recent[slot] = number;
                }
            }
        }
        text.put(json, copied, json.length - copied);
        return true;
    }

    /** The text that {@link #split} was given. */
    static byte[] join(byte[] text, ByteBuffer numbers) {
        ByteArrayOutputStream json = new ByteArrayOutputStream(2 * text.length);
        long[] recent = new long[1 << Byte.SIZE];
        int copied = 0;
        for (int i = 0; i < text.length; i++) {
            if (text[i] == NEW || text[i] == REPEATED) {
                long number = text[i] == NEW ? numbers.getLong() : recent[Byte.toUnsignedInt(numbers.get())];
                recent[slot(number)] = number;
                json.write(text, copied, i - copied);
                json.writeBytes(print(number).getBytes(US_ASCII));
                copied = i + 1;
            }
        }
        json.write(text, copied, text.length - copied);
        return json.toByteArray();
    }

    /** Moves to the next digit or marker's byte, or else to the end, and returns that place. */
    private int nextDigit() {
        int i = position;
        while (i < json.length && !isDigit(json[i]) && json[i] != NEW && json[i] != REPEATED) {
            i++;
        }
        position = i;
        return i;
    }

    /** Reads as much of a number as fits. It returns 0 where {@link #print} could not give the same characters. */
    private long number() {
        int from = position;
        long whole = digits(0);
        int wholeDigits = position - from;
        if ((json[from] == '0' && wholeDigits > 1) || !nextIs('.')) {
            return 0;
        }
        int point = ++position;
        long digits = digits(whole);
        int decimals = position - point;
        if (decimals == 0 || decimals > MOST_DECIMALS || digits == 0) {
            return 0;
        }
        int exponent = whole >= 1 && whole <= 9 ? negativeExponent() : 0;
        return digits << FORM_BITS | (exponent == 0 ? decimals : MOST_DECIMALS + exponent);
    }

    /** Reads an exponent such as {@code E-7} if one comes next and fits, and else returns 0. */
    private int negativeExponent() {
        int from = position;
        if (from + 2 < json.length && json[from] == 'E' && json[from + 1] == '-' && json[from + 2] != '0') {
            position += 2;
            long exponent = digits(0);
            if (exponent >= 1 && exponent <= LARGEST_EXPONENT) {
                return (int) exponent;
            }
        }
        position = from;
        return 0;
    }

    private long digits(long before) {
        long value = before;
        int i = position;
        while (i < json.length && isDigit(json[i]) && value < FULL) {
            value = value * 10 + (json[i++] - '0');
        }
        position = i;
        return value;
    }

    private boolean nextIs(char expected) {
        return position < json.length && json[position] == expected;
    }

    private static String print(long number) {
        String digits = Long.toString(number >>> FORM_BITS);
        int form = (int) number & ((1 << FORM_BITS) - 1);
        if (form > MOST_DECIMALS) {
            return digits.charAt(0) + "." + digits.substring(1) + "E-" + (form - MOST_DECIMALS);
        }
        String padded = "0".repeat(Math.max(0, form + 1 - digits.length())) + digits;
        return padded.substring(0, padded.length() - form) + "." + padded.substring(padded.length() - form);
    }

    /** Fibonacci hashing. */
    private static int slot(long number) {
        return (int) ((number * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - Byte.SIZE));
    }

    private static boolean isDigit(byte character) {
        return (char) (character - '0') <= 9;
    }
}
