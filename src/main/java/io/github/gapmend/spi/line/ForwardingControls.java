package io.github.gapmend.spi.line;

import java.util.IdentityHashMap;
import javax.sound.sampled.BooleanControl;
import javax.sound.sampled.Control;
import javax.sound.sampled.FloatControl;

/**
 * A device's controls, with an action before each change. The JDK applies gain, pan and mute to audio as it is
 * written, so audio that a line still holds must reach the device before they change.
 */
final class ForwardingControls {
    private final IdentityHashMap<Control, Control> byDeviceControl = new IdentityHashMap<>();
    private final Runnable beforeChange;

    ForwardingControls(Runnable beforeChange) {
        this.beforeChange = beforeChange;
    }

    /** Returns the same object for every call with the same control. */
    synchronized Control of(Control control) {
        if (control instanceof FloatControl device) {
            return byDeviceControl.computeIfAbsent(control, key -> new ForwardingFloat(device));
        }
        if (control instanceof BooleanControl device) {
            return byDeviceControl.computeIfAbsent(control, key -> new ForwardingBoolean(device));
        }
        return control;
    }

    private final class ForwardingFloat extends FloatControl {
        private final FloatControl device;

        ForwardingFloat(FloatControl device) {
            super(
                    (FloatControl.Type) device.getType(),
                    device.getMinimum(),
                    device.getMaximum(),
                    device.getPrecision(),
                    device.getUpdatePeriod(),
                    device.getMinimum(),
                    device.getUnits(),
                    device.getMinLabel(),
                    device.getMidLabel(),
                    device.getMaxLabel());
            this.device = device;
        }

        @Override
        public float getValue() {
            return device.getValue();
        }

        @Override
        public void setValue(float value) {
            // Players set the same gain before every write, and the JDK gives it back with a rounding error.
            if (!(Math.abs(value - device.getValue()) <= 4 * Math.ulp(Math.max(1, Math.abs(value))))) {
                beforeChange.run();
            }
            device.setValue(value);
        }

        @Override
        public void shift(float from, float to, int microseconds) {
            beforeChange.run();
            device.shift(from, to, microseconds);
        }
    }

    private final class ForwardingBoolean extends BooleanControl {
        private final BooleanControl device;

        ForwardingBoolean(BooleanControl device) {
            super(
                    (BooleanControl.Type) device.getType(),
                    false,
                    device.getStateLabel(true),
                    device.getStateLabel(false));
            this.device = device;
        }

        @Override
        public boolean getValue() {
            return device.getValue();
        }

        @Override
        public void setValue(boolean value) {
            if (value != device.getValue()) {
                beforeChange.run();
            }
            device.setValue(value);
        }
    }
}
