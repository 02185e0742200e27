package io.github.gapmend.testing;

import io.github.gapmend.model.Gap;
import io.github.gapmend.model.Marker;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.RepairListener;
import io.github.gapmend.model.Suspect;
import java.util.ArrayList;
import java.util.List;

/** A listener that keeps all it hears. */
public final class Hearing implements RepairListener {
    public final List<Repair> repairs = new ArrayList<>();
    public final List<Suspect> suspects = new ArrayList<>();
    public final List<Marker> lateMarkers = new ArrayList<>();

    public List<Gap> gaps() {
        return repairs.stream().map(Repair::gap).toList();
    }

    @Override
    public void repaired(Repair repair) {
        repairs.add(repair);
    }

    @Override
    public void leftAlone(Suspect suspect) {
        suspects.add(suspect);
    }

    @Override
    public void markerTooLate(Marker marker) {
        lateMarkers.add(marker);
    }
}
