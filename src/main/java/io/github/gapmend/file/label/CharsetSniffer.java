package io.github.gapmend.file.label;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Decodes text whose encoding nobody stated. */
final class CharsetSniffer {
    private CharsetSniffer() {}

    /**
     * Takes UTF-16 by its byte-order mark or its zero bytes, then UTF-8, then Windows-1252. Digits are the same in every
     * legacy code page, so a wrong guess there can garble a label's words but never its times.
     */
    static String decode(byte[] bytes) {
        if (bytes.length >= 2) {
            int first = bytes[0] & 0xFF;
            int second = bytes[1] & 0xFF;
            if (second == 0 || (first == 0xFF && second == 0xFE)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if (first == 0 || (first == 0xFE && second == 0xFF)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            boolean marked = bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB;
            return new String(bytes, marked ? StandardCharsets.UTF_8 : Charset.forName("windows-1252"));
        }
    }
}
