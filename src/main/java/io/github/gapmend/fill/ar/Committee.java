package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import java.util.Arrays;

/**
 * Several models as one. Each model's squared errors count in inverse proportion to its error power, so at every
 * frequency the model that is surest of the audio has the most say.
 *
 * @param form the first row of the matrix Q whose x'Qx is the weighted sum of all errors
 */
record Committee(double[] form) {
    static final Committee EMPTY = new Committee(new double[0]);

    Committee with(double weight, ArModel model) {
        // Silence has no error power, and nothing to say.
        if (weight == 0 || !(model.errorPower() > Double.MIN_NORMAL)) {
            return this;
        }
        double[] added = model.errorForm();
        double[] sum = Arrays.copyOf(form, Math.max(form.length, added.length));
        Vectors.addScaled(sum, weight / model.errorPower(), added, added.length);
        return new Committee(sum);
    }

    boolean isEmpty() {
        return form.length == 0;
    }
}
