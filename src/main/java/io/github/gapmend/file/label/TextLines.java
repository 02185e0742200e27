package io.github.gapmend.file.label;

import io.github.gapmend.file.container.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines of text whose encoding nobody stated, in bounded memory. It takes UTF-16 by its byte-order mark or its zero
 * bytes, then UTF-8, then Windows-1252. Digits are the same in every legacy code page, so a wrong guess there can garble
 * a label's words but never its times.
 */
final class TextLines {
    // The rest of a longer line is dropped.
    private static final int LONGEST_LINE_CHARS = 1 << 14;

    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Reader reader;
    private final boolean utf16;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int limit;
    private long chars;
    private boolean afterReturn;

    TextLines(InputStream in) throws IOException {
        byte[] start = in.readNBytes(2);
        int mark = start.length < 2 ? -1 : ByteBuffer.wrap(start).getChar();
        boolean little = (mark & 0xFF) == 0 || mark == 0xFFFE;
        utf16 = little || mark >> 8 == 0 || mark == BYTE_ORDER_MARK;
        Charset wide = little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        // Latin-1 keeps the bytes, so that each line can be decoded by itself.
        reader = new InputStreamReader(
                new SequenceInputStream(new ByteArrayInputStream(start), in),
                utf16 ? wide : StandardCharsets.ISO_8859_1);
    }

    /** Returns the next line without its line break, or null at the end. */
    @Nullable
    String next() throws IOException {
        line.setLength(0);
        while (position < limit || refill()) {
            char c = buffer[position++];
            boolean restOfBreak = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (c == '\r' || (c == '\n' && !restOfBreak)) {
                return decodedLine();
            }
            if (!restOfBreak && c != DOS_END_OF_FILE && line.length() < LONGEST_LINE_CHARS) {
                line.append(c);
            }
        }
        return line.isEmpty() ? null : decodedLine();
    }

    private boolean refill() throws IOException {
        position = 0;
        limit = reader.read(buffer);
        chars += Math.max(0, limit);
        if (chars * (utf16 ? 2 : 1) > Limits.LABEL_FILE_BYTES) {
            throw new IOException("a label file may be at most " + Limits.megabytes(Limits.LABEL_FILE_BYTES));
        }
        return limit > 0;
    }

    private String decodedLine() {
        String text = utf16 ? line.toString() : decode(line.toString().getBytes(StandardCharsets.ISO_8859_1));
        return text.replace(String.valueOf(BYTE_ORDER_MARK), "");
    }

    /** Decodes UTF-8, or else Windows-1252. */
    static String decode(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        boolean valid = text.indexOf('\uFFFD') < 0 || text.charAt(0) == BYTE_ORDER_MARK;
        return valid ? text : new String(bytes, Charset.forName("windows-1252"));
    }
}
