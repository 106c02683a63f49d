package relc.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import relc.internal.model.Component.Device;
import relc.internal.model.Component.Link;
import relc.internal.model.Component.Node;
import relc.internal.model.Component.Risk;

/**
 * The components of a model. Each has an id, which indexes every array of probabilities and every
 * gradient: the nodes come first, then the links, the risks and the devices.
 */
public record Network(List<Node> nodes, List<Link> links, List<Risk> risks, List<Device> devices) {
  public Network(List<Node> nodes, List<Link> links, List<Risk> risks) {
    this(nodes, links, risks, List.of());
  }

  public Network {
    nodes = List.copyOf(nodes);
    links = List.copyOf(links);
    risks = List.copyOf(risks);
    devices = List.copyOf(devices);
  }

  /** Returns the number of components. */
  public int size() {
    return deviceId(devices.size());
  }

  public int linkId(int index) {
    return nodes.size() + index;
  }

  public int riskId(int index) {
    return nodes.size() + links.size() + index;
  }

  public int deviceId(int index) {
    return riskId(risks.size()) + index;
  }

  /** Returns whether there are devices, built or not, and so zones that fail as a whole. */
  public boolean hasDevices() {
    return !devices.isEmpty();
  }

  /** Returns the ids of the links that lead from one node to another. */
  public List<Integer> linksFrom(int tail, int head) {
    return IntStream.range(0, links.size())
        .filter(i -> links.get(i).leads(tail, head))
        .mapToObj(this::linkId)
        .toList();
  }

  /** Returns whether no link is one-way, built or not. */
  public boolean isTwoWay() {
    return links.stream().noneMatch(Link::oneWay);
  }

  public boolean hasRepair() {
    return IntStream.range(0, size()).anyMatch(id -> component(id).failure().mu() > 0);
  }

  public Component component(int id) {
    return id < linkId(0)
        ? nodes.get(id)
        : id < riskId(0)
            ? links.get(id - linkId(0))
            : id < deviceId(0) ? risks.get(id - riskId(0)) : devices.get(id - deviceId(0));
  }

  /** Returns this network with some components, given by id, replaced by others of their kind. */
  public Network replacing(Map<Integer, ? extends Component> replacements) {
    List<Node> newNodes = new ArrayList<>(nodes);
    List<Link> newLinks = new ArrayList<>(links);
    List<Risk> newRisks = new ArrayList<>(risks);
    List<Device> newDevices = new ArrayList<>(devices);
    replacements.forEach(
        (id, component) -> {
          if (component instanceof Node node) {
            newNodes.set(id, node);
          } else if (component instanceof Link link) {
            newLinks.set(id - linkId(0), link);
          } else if (component instanceof Device device) {
            newDevices.set(id - deviceId(0), device);
          } else {
            newRisks.set(id - riskId(0), (Risk) component);
          }
        });
    return new Network(newNodes, newLinks, newRisks, newDevices);
  }

  public boolean canFail() {
    return IntStream.range(0, size()).anyMatch(id -> component(id).canFail());
  }
}
