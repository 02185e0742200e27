package io.github.gapmend.fill.ar;

import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.lpc.ArModel;
import java.util.Arrays;

/**
 * Several models as one. Each model's squared errors count in inverse proportion to its error power, so at every
 * frequency the model that predicts best weighs most.
 *
 * @param row the first row of the matrix Q whose x'Qx is the weighted sum of all errors
 */
record ModelEnsemble(double[] row) {
    static final ModelEnsemble EMPTY = new ModelEnsemble(new double[0]);

    ModelEnsemble with(double weight, ArModel model) {
        // A model of silence has no error power to weight it by.
        if (weight == 0 || !(model.errorPower() > Double.MIN_NORMAL)) {
            return this;
        }
        double[] added = model.errorForm();
        double[] sum = Arrays.copyOf(row, Math.max(row.length, added.length));
        Vectors.addScaled(sum, weight / model.errorPower(), added, added.length);
        return new ModelEnsemble(sum);
    }

    boolean isEmpty() {
        return row.length == 0;
    }
}
