package dev.qfan.testing;

import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.FeedForward;
import dev.qfan.device.Qubit;
import dev.qfan.format.device.Devices;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded small devices with uneven figures, any native gate, and some damage. */
public final class RandomDevices {
  private RandomDevices() {}

  public static Device named(String name) {
    return Devices.load(name).device();
  }

  /** Returns a random tree with a few more couplers, and one dead qubit beyond the given number. */
  public static Device damaged(int working, SplittableRandom random) {
    Coupler.Kind kind = Coupler.Kind.values()[random.nextInt(4)];
    var couplers = new LinkedHashMap<Set<Integer>, List<Coupler>>();
    for (int i = 1; i < working + 3; i++) {
      int a = i <= working ? i : 1 + random.nextInt(working);
      int b = random.nextInt(a);
      var calibration = new Calibration(random.nextDouble(1e-3, 2e-2), random.nextInt(60, 300));
      boolean oneWay = kind == Coupler.Kind.ECR || kind == Coupler.Kind.CX;
      var both =
          List.of(new Coupler(a, b, kind, calibration), new Coupler(b, a, kind, calibration));
      couplers.put(Set.of(a, b), oneWay ? List.of(both.get(random.nextInt(2))) : both);
    }
    List<Qubit> qubits =
        IntStream.rangeClosed(0, working).mapToObj(q -> qubit(q < working, random)).toList();
    return new Device(
        "random",
        qubits,
        couplers.values().stream().flatMap(List::stream).toList(),
        new Device.Capabilities(FeedForward.TYPICAL, true, 4, 1, null));
  }

  /** Returns a device with the same couplers, and figures that vary as on a real chip. */
  public static Device uneven(Device device, SplittableRandom random) {
    var errors = new HashMap<Set<Integer>, Double>();
    List<Coupler> couplers =
        device.couplers().stream()
            .map(
                c ->
                    new Coupler(
                        c.from(),
                        c.to(),
                        c.kind(),
                        new Calibration(
                            errors.computeIfAbsent(
                                Set.of(c.from(), c.to()),
                                pair -> 2e-3 * Math.exp(0.6 * random.nextGaussian())),
                            c.calibration().durationNs())))
            .toList();
    return new Device(
        device.name(),
        device.qubits().stream().map(q -> qubit(true, random)).toList(),
        couplers,
        device.capabilities());
  }

  private static Qubit qubit(boolean working, SplittableRandom random) {
    var pulse = new Calibration(random.nextDouble(1e-4, 5e-4), 32);
    double t1 = random.nextDouble(1e5, 3e5);
    double readout = random.nextDouble(4e-3, 2e-2);
    return new Qubit(
        working,
        t1,
        t1 * random.nextDouble(0.5, 1.5),
        pulse,
        pulse,
        new Calibration(readout, 1560),
        1.5 * readout,
        0.5 * readout,
        1600);
  }
}
