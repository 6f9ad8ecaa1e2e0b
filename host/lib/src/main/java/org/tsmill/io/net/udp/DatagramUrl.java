package org.tsmill.io.net.udp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tsmill.BadInputException;
import org.tsmill.io.support.Printable;

/** A {@code udp://} or {@code rtp://} URL with its options. */
final class DatagramUrl {
  static final int MAX_PORT = 0xFFFF;

  private static final Pattern SHAPE =
      Pattern.compile(
          "(?i)(udp|rtp)://(?:(\\[[^]]*]|[^:@/?]*)@)?(\\[[^]]*]|[^:@/?]*):(\\d{1,9})/?(?:\\?(.*))?");

  private record Range(long least, long most) {}

  private static final Range SWITCH = new Range(0, 1);
  private static final Map<String, Range> NUMBERS =
      Map.of(
          "pkt_size", new Range(188, 65_507),
          "ttl", new Range(0, 255),
          "dscp", new Range(0, 63),
          "localport", new Range(0, MAX_PORT),
          "buffer_size", new Range(1, Integer.MAX_VALUE),
          "timeout", new Range(-1, 1_000_000_000_000_000L),
          "bitrate", new Range(1000, 100_000_000_000L),
          "reuse", SWITCH,
          "broadcast", SWITCH,
          "fec", SWITCH);
  private static final List<String> HOSTS = List.of("localaddr", "sources", "block");

  /** These tune parts of FFmpeg that have no like here. */
  private static final List<String> HARMLESS =
      List.of(
          "fifo_size", "overrun_nonfatal", "burst_bits", "connect", "rtcpport", "localrtcpport");

  private static final Map<String, String> SYNONYMS =
      Map.of("localrtpport", "localport", "reuse_socket", "reuse");

  private final String name;
  private final boolean rtp;
  private final String host;
  private final int port;
  private final Map<String, String> options = new HashMap<>();

  private DatagramUrl(String name, Matcher parts) {
    this.name = name;
    rtp = parts.group(1).equalsIgnoreCase("rtp");
    host = parts.group(3);
    port = Integer.parseInt(parts.group(4));
  }

  static DatagramUrl parse(String text) throws BadInputException {
    String name = Printable.withoutSecrets(text);
    Matcher parts = SHAPE.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(
          name
              + ": expected a host and a port, as in udp://239.1.1.1:1234, udp://[::1]:1234 or udp://@:1234");
    }
    DatagramUrl url = new DatagramUrl(name, parts);
    if (url.port < 1 || url.port > MAX_PORT) {
      throw url.refusal("the port must be from 1 to " + MAX_PORT);
    }
    if (parts.group(2) != null && !parts.group(2).isEmpty()) {
      url.options.put("sources", parts.group(2));
    }
    for (String option : parts.group(5) == null ? new String[0] : parts.group(5).split("&", -1)) {
      if (!option.isEmpty()) {
        url.add(option);
      }
    }
    return url;
  }

  private void add(String option) throws BadInputException {
    String[] pair = option.split("=", 2);
    String key = SYNONYMS.getOrDefault(pair[0], pair[0]);
    Range range = NUMBERS.get(key);
    String value = pair.length == 2 ? decoded(pair[1]) : SWITCH.equals(range) ? "1" : "";
    if (range == null && !HOSTS.contains(key) && !HARMLESS.contains(key)) {
      TreeSet<String> known = new TreeSet<>(NUMBERS.keySet());
      known.addAll(HOSTS);
      throw refusal("unknown option '" + key + "'; the options are " + String.join(", ", known));
    }
    if (range != null
        && !(value.matches("-?\\d{1,18}")
            && Long.parseLong(value) >= range.least
            && Long.parseLong(value) <= range.most)) {
      throw refusal(key + " must be a number from " + range.least + " to " + range.most);
    }
    options.put(key, value);
  }

  /** A percent sign that is no escape stays, as in an IPv6 address with its zone. */
  private static String decoded(String value) {
    return URLDecoder.decode(value.replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }

  String name() {
    return name;
  }

  boolean isRtp() {
    return rtp;
  }

  int port() {
    return port;
  }

  Optional<InetAddress> host() throws BadInputException {
    return host.isEmpty() ? Optional.empty() : Optional.of(resolve(host));
  }

  OptionalLong number(String key) {
    String value = options.get(key);
    return value == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(value));
  }

  boolean isOn(String key, boolean otherwise) {
    return number(key).orElse(otherwise ? 1 : 0) == 1;
  }

  List<InetAddress> addresses(String key) throws BadInputException {
    List<InetAddress> addresses = new ArrayList<>();
    for (String each : options.getOrDefault(key, "").split(",", -1)) {
      if (!each.isEmpty()) {
        addresses.add(resolve(each));
      }
    }
    return addresses;
  }

  BadInputException refusal(String reason) {
    return new BadInputException(name + ": " + reason);
  }

  private InetAddress resolve(String hostName) throws BadInputException {
    try {
      return InetAddress.getByName(hostName);
    } catch (UnknownHostException e) {
      throw refusal("unknown host '" + hostName + "'");
    }
  }
}
