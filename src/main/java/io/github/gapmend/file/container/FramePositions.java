package io.github.gapmend.file.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;

/** Moves the cues, regions and loops of a WAV or AIFF file after frames were cut out of it. */
public final class FramePositions {
    private static final Set<String> WITH_POSITIONS = Set.of("cue ", "r64m", "smpl", "cart", "MARK");
    private static final int CART_TIMERS_AT = 684;
    private static final int CART_TIMERS = 8;

    private final FileChannel file;
    private final LongUnaryOperator moved;
    private final Map<Integer, Long> oldCueFrames = new HashMap<>();

    private FramePositions(FileChannel file, LongUnaryOperator moved) {
        this.file = file;
        this.moved = moved;
    }

    /**
     * Rewrites the positions in a file whose header states its true lengths.
     *
     * @param moved gives the new frame for each old one
     */
    public static void move(FileChannel file, AudioFileHeader header, long sampleBytes, LongUnaryOperator moved)
            throws IOException {
        if (header.container() != Container.AU) {
            FramePositions positions = new FramePositions(file, moved);
            positions.moveIn(WITH_POSITIONS, header, sampleBytes);
            // A region's length is moved from its cue, which may be stored after it.
            positions.moveIn(Set.of("LIST"), header, sampleBytes);
        }
    }

    private void moveIn(Set<String> ids, AudioFileHeader header, long sampleBytes) throws IOException {
        ByteSource source = ByteSource.of(file);
        Chunks chunks = header.container() == Container.WAV
                ? WavHeaderReader.chunks(source)
                : new Chunks(source, ByteOrder.BIG_ENDIAN);
        while (chunks.next() && (chunks.bodyStart() <= header.firstByte() || chunks.hasName())) {
            if (chunks.id().equals("data") && chunks.bodyStart() == header.firstByte()) {
                chunks.resize(sampleBytes);
            } else if (ids.contains(chunks.id())) {
                ByteBuffer body = chunks.body(0, Limits.METADATA_BYTES);
                switch (chunks.id()) {
                    case "cue " -> moveCues(body);
                    case "r64m" -> moveRf64Markers(body);
                    case "smpl" -> moveLoops(body);
                    case "cart" -> moveTimers(body);
                    case "MARK" -> moveAiffMarkers(body);
                    default -> moveRegionEnds(body);
                }
                while (body.hasRemaining()) {
                    file.write(body, chunks.bodyStart() + body.position());
                }
            }
        }
    }

    private void moveCues(ByteBuffer table) {
        for (int at = 4; at + 24 <= table.limit(); at += 24) {
            long playPosition = moveField(table, at + 4);
            long sampleOffset = moveField(table, at + 20);
            oldCueFrames.put(table.getInt(at), sampleOffset > 0 ? sampleOffset : playPosition);
        }
    }

    private void moveRf64Markers(ByteBuffer table) {
        for (int at = 0; at + 320 <= table.limit(); at += 320) {
            table.putLong(at + 4, moved.applyAsLong(Math.max(0, table.getLong(at + 4))));
        }
    }

    private void moveLoops(ByteBuffer sampler) {
        long count = sampler.limit() < 36 ? 0 : Integer.toUnsignedLong(sampler.getInt(28));
        for (int at = 36; count > 0 && at + 24 <= sampler.limit(); at += 24, count--) {
            moveField(sampler, at + 8);
            moveField(sampler, at + 12);
        }
    }

    /** The timers of AES46, which radio automation uses. One without a name is not in use. */
    private void moveTimers(ByteBuffer cart) {
        for (int at = CART_TIMERS_AT; at + 8 <= Math.min(cart.limit(), CART_TIMERS_AT + 8 * CART_TIMERS); at += 8) {
            if (cart.getInt(at) != 0) {
                moveField(cart, at + 4);
            }
        }
    }

    /** Each has an id, a frame, and a name that is padded to an even length with its count. Loops refer to the ids. */
    private void moveAiffMarkers(ByteBuffer table) {
        for (int at = 2; at + 7 <= table.limit(); at += 8 + (table.get(at + 6) & 0xFE)) {
            moveField(table, at + 2);
        }
    }

    private void moveRegionEnds(ByteBuffer list) {
        if (list.limit() < 4 || !tag(list, 0).equals("adtl")) {
            return;
        }
        for (long next = 4; next + 16 <= list.limit(); ) {
            int at = (int) next;
            long size = Integer.toUnsignedLong(list.getInt(at + 4));
            Long start = oldCueFrames.get(list.getInt(at + 8));
            if (tag(list, at).equals("ltxt") && size >= 8 && start != null) {
                long end = start + Integer.toUnsignedLong(list.getInt(at + 12));
                list.putInt(at + 12, (int) (moved.applyAsLong(end) - moved.applyAsLong(start)));
            }
            next += 8 + size + size % 2;
        }
    }

    /** Returns the frame that the field held. */
    private long moveField(ByteBuffer bytes, int index) {
        long frame = Integer.toUnsignedLong(bytes.getInt(index));
        // All ones stands for "none".
        if (bytes.getInt(index) != -1) {
            bytes.putInt(index, (int) moved.applyAsLong(frame));
        }
        return frame;
    }

    private static String tag(ByteBuffer bytes, int index) {
        return StandardCharsets.ISO_8859_1.decode(bytes.slice(index, 4)).toString();
    }
}
