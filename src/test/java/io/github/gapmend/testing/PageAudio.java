package io.github.gapmend.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A channel of the first file on a report page, read as the page's script reads it. What it lacks is silent. */
public record PageAudio(double[] before, double[] after) {
    public static PageAudio of(String page, int channel, int samples) {
        PageAudio audio = new PageAudio(new double[samples], new double[samples]);
        Matcher run = Pattern.compile("data-run=\"0 " + channel + " (\\d+) \\d+\">([^<]*)")
                .matcher(page);
        while (run.find()) {
            int block = Integer.parseInt(run.group(1));
            for (String line : run.group(2).lines().toList()) {
                String[] sides = line.split(" ", -1);
                decode(sides[0], block, audio.after);
                decode(sides[sides.length - 1], block++, audio.before);
            }
        }
        return audio;
    }

    private static void decode(String text, int block, double[] samples) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text)).order(ByteOrder.LITTLE_ENDIAN);
        double peak = bytes.getFloat();
        for (int i = block * bytes.remaining() / 2; bytes.hasRemaining() && i < samples.length; i++) {
            samples[i] = peak * bytes.getShort() / Short.MAX_VALUE;
        }
    }
}
