package relc.internal.backend;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Network;
import relc.internal.zone.Supply;
import relc.internal.zone.Zones;

/**
 * The variables that must all be up for each component to be up: its own and the risks over it, or
 * in a network with devices those of its zones.
 */
public final class Causes {
  static final int[] NONE = new int[0];

  final Network network;
  final Zones zones;

  /** By component and by zone. An isolation zone has those of its members. */
  final int[][] lists;

  final BitSet down = new BitSet();

  /** The event tells from where a network with ties is supplied. */
  public Causes(Network network, Event event, IntFunction<Role> roles) {
    this.network = network;
    zones = Zones.of(network);
    lists = new int[zones.variables()][];
    Arrays.fill(lists, NONE);
    for (int id = 0; id < network.size(); id++) {
      Role role = roles.apply(id);
      if (role != Role.DOWN && zones.isReshapedBy(id)) {
        throw new IllegalArgumentException(
            "building " + network.component(id).name() + " changes the zones");
      }
      if (role == Role.VARIABLE) {
        lists[zones.variable(id)] = new int[] {zones.variable(id)};
      } else if (role == Role.DOWN) {
        down.set(zones.variable(id));
      }
      if (role == Role.VARIABLE && zones.trips(id)) {
        lists[zones.protection(id)] = new int[] {zones.protection(id)};
      }
    }
    for (int i = 0; i < network.risks().size(); i++) {
      int risk = network.riskId(i);
      for (int member : network.risks().get(i).members()) {
        if (down.get(risk)) {
          down.set(zones.variable(member));
        } else if (lists[risk].length > 0) {
          add(zones.variable(member), risk);
        }
      }
    }
    if (network.hasDevices()) {
      spreadOverZones();
      // Without ties, a path to a node that has lost its supply crosses the faulted zone anyway.
      if (zones.hasTies() || !event.isConnection()) {
        addSupply(event);
      }
    }
  }

  /** Returns the variables of a component. Do not change them. */
  public int[] of(int component) {
    return lists[component];
  }

  public boolean isDown(int component) {
    return down.get(component);
  }

  private void add(int element, int cause) {
    int[] own = lists[element];
    if (Arrays.stream(own).noneMatch(known -> known == cause)) {
      lists[element] = Arrays.copyOf(own, own.length + 1);
      lists[element][own.length] = cause;
    }
  }

  private void spreadOverZones() {
    for (int id = 0; id < zones.members(); id++) {
      if (lists[zones.protection(id)].length > 0) {
        add(zones.isolation(id), zones.protection(id));
      }
      lists[id] = lists[zones.isolation(id)];
      down.set(id, down.get(zones.isolation(id)));
    }
  }

  /**
   * A node is down while a zone that it is supplied through is faulted. A path from the supply over
   * two-way links can reach such a node only by a tie, so there the ties alone need those causes.
   */
  private void addSupply(Event event) {
    Supply supply =
        new Supply(zones, event, zone -> zones.isProtection(zone) && lists[zone].length > 0);
    if (event.isConnection() && network.isTwoWay()) {
      for (int i = 0; i < network.links().size(); i++) {
        Component.Link link = network.links().get(i);
        int id = network.linkId(i);
        if (zones.isTie(id)) {
          IntStream.concat(supply.dominators(link.from()), supply.dominators(link.to()))
              .forEach(zone -> add(id, zone));
        }
      }
      return;
    }
    for (int node = 0; node < network.nodes().size(); node++) {
      lists[node] = IntStream.concat(IntStream.of(lists[node]), supply.dominators(node)).toArray();
    }
  }
}
