package relc.internal.importer.map;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import relc.internal.importer.rows.Coordinates;
import relc.internal.importer.rows.Escapes;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Words;
import relc.internal.output.Numbers;
import relc.internal.resolve.GraphFile;
import relc.internal.syntax.Name;

/**
 * Makes a graph file of each layer of a model. Of those that share a coordinate system, the first
 * declares all the nodes, so that they are named together, and the others refer to them by name.
 */
public final class Maps {
  private Maps() {}

  public static List<GraphFile> build(List<Layer> layers) {
    Space declared = Space.PLANE;
    for (Layer layer : layers) {
      layer.close();
      declared = layer.space.isProjected() ? layer.space : declared;
    }
    Map<Space, List<Layer>> groups = new LinkedHashMap<>();
    for (Layer layer : layers) {
      layer.space = !layer.space.isGlobe() && layer.system.isEmpty() ? declared : layer.space;
      groups.computeIfAbsent(layer.space, space -> new ArrayList<>()).add(layer);
    }
    Map<Layer, GraphFile> files = new HashMap<>();
    for (List<Layer> group : groups.values()) {
      Space space = group.get(0).space;
      GraphBuilder graph = group.get(0).graph;
      if (!space.isGlobe()) {
        graph.note(
            graph.start(),
            space.isProjected()
                ? "positions and lengths are in "
                    + space.unit()
                    + ", but 'snap' and km(length) are in km"
                : "the positions are not on the globe, so all are read as x and y in a plane, and lengths are in the map's own unit");
      }
      if (!files.isEmpty()) {
        graph.warning(
            graph.start(),
            "this map has another coordinate system than the first, so the two meet only at nodes of one name",
            "export all layers in one system");
      }
      build(group, files);
    }
    return layers.stream().map(files::get).toList();
  }

  private static void build(List<Layer> layers, Map<Layer, GraphFile> files) {
    layers.forEach(layer -> layer.options.id().ifPresent(key -> requireKey(key, layer)));
    List<Site> nodes = MapBuilder.build(layers);
    Layer first = layers.get(0);
    Map<String, Integer> bearers = new HashMap<>();
    nodes.forEach(site -> bearers.merge(site.name, 1, Integer::sum));
    for (Site site : nodes) {
      Fields fields = site.fields;
      String x = Numbers.exact(site.at.x);
      String y = Numbers.exact(site.at.y);
      boolean byName = !site.isPoint && bearers.getOrDefault(site.name, 0) == 1;
      String id = site.id.isEmpty() && byName ? site.name : site.id;
      id = id.isEmpty() ? x + " " + y : id;
      site.id = first.graph.isMentioned(id) ? id + "/" + first.graph.nodeCount() : id;
      Optional<String> key = site.layer.options.id().map(Name::key);
      if (key.isPresent()) {
        fields.set(
            GraphFile.NAME, Escapes.encodeName(key.get().equals("id") ? site.id : site.label()));
      } else if (!fields.has("label")) {
        fields.set("name", site.name);
      }
      fields.values().keySet().removeIf(Coordinates::isPosition);
      fields.set(first.space.isGlobe() ? "lon" : "x", x);
      fields.set(first.space.isGlobe() ? "lat" : "y", y);
      double scale = first.space.width(site.at) / first.space.km();
      if (first.space.isProjected() && scale != 1) {
        fields.set("map_scale", Numbers.exact(scale));
      }
      first.graph.node(site.id, fields);
    }
    for (Layer layer : layers) {
      // A layer of points alone has no link that mentions a node.
      layer.graph.mention(nodes.get(0).id, layer.graph.start());
      Links.add(layer);
      layer.report();
      GraphFile file = layer.graph.build(layer.title);
      files.put(layer, file);
      for (int k = 0; layer.equals(first) && k < nodes.size(); k++) {
        nodes.get(k).id = file.nodes().get(k).name();
      }
    }
  }

  private static void requireKey(Name key, Layer layer) {
    Set<String> keys = new TreeSet<>(Set.of("id"));
    layer.points.forEach(point -> keys.addAll(point.fields.values().keySet()));
    if (!(layer.points.isEmpty() && key.key().equals("name"))) {
      Words.attribute(key, keys, "node");
    }
  }
}
