package org.tsmill.io.net.udp;

import static java.net.StandardSocketOptions.IP_MULTICAST_IF;
import static java.net.StandardSocketOptions.IP_MULTICAST_TTL;
import static java.net.StandardSocketOptions.IP_TOS;
import static java.net.StandardSocketOptions.SO_BROADCAST;
import static java.net.StandardSocketOptions.SO_RCVBUF;
import static java.net.StandardSocketOptions.SO_REUSEADDR;
import static java.net.StandardSocketOptions.SO_SNDBUF;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.nio.channels.DatagramChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;

/** Opens the sockets that a URL describes. */
final class Sockets {
  /** Rides out a pause of the receiving thread. The kernel may grant less. */
  private static final int RECEIVE_BUFFER = 8 << 20;

  private static final int MULTICAST_HOPS = 16;

  private final DatagramUrl url;
  private final @Nullable InetAddress host;
  private final @Nullable InetAddress local;
  private final List<InetAddress> sources;
  private final List<InetAddress> blocked;

  private interface Setup {
    void apply(DatagramChannel channel) throws IOException;
  }

  Sockets(DatagramUrl url) throws IOException {
    this.url = url;
    host = url.host().orElse(null);
    local = url.addresses("localaddr").stream().findFirst().orElse(null);
    sources = url.addresses("sources");
    blocked = url.addresses("block");
    if (local != null && !isOwn(local)) {
      throw url.refusal("localaddr is no address of this machine");
    }
  }

  /** The port on which the stream arrives. */
  int listeningPort() {
    int given = (int) url.number("localport").orElse(0);
    return given == 0 || (host != null && host.isMulticastAddress()) ? url.port() : given;
  }

  boolean admits(InetAddress sender) {
    return (sources.isEmpty() || sources.contains(sender)) && !blocked.contains(sender);
  }

  DatagramChannel listen(int port) throws IOException {
    if (host != null && host.isMulticastAddress()) {
      return join(host, port);
    }
    // As in FFmpeg, a host that is not this machine only names the far end.
    InetAddress own = local != null ? local : host != null && isOwn(host) ? host : null;
    return open(own, channel -> bind(channel, new InetSocketAddress(own, port), false));
  }

  private DatagramChannel join(InetAddress group, int port) throws IOException {
    NetworkInterface link = interfaceTo(group);
    // Bound to the group, a socket gets no unicast that comes to the same port.
    InetAddress scoped =
        group instanceof Inet6Address
            ? Inet6Address.getByAddress(null, group.getAddress(), link.getIndex())
            : group;
    return open(
        group,
        channel -> {
          bind(channel, new InetSocketAddress(scoped, port), true);
          if (sources.isEmpty()) {
            channel.join(group, link);
          }
          for (InetAddress source : sources) {
            channel.join(group, link, source);
          }
        });
  }

  private void bind(DatagramChannel channel, InetSocketAddress address, boolean shared)
      throws IOException {
    channel.setOption(SO_REUSEADDR, url.isOn("reuse", shared));
    channel.setOption(SO_RCVBUF, (int) url.number("buffer_size").orElse(RECEIVE_BUFFER));
    channel.bind(address).configureBlocking(false);
  }

  InetAddress destination() throws BadInputException {
    if (host == null) {
      throw url.refusal("name the host to send to, as in udp://239.1.1.1:1234");
    }
    return host;
  }

  /** It is not connected, so that a receiver that is not there yet is no failure. */
  DatagramChannel forSending() throws IOException {
    InetAddress destination = destination();
    return open(
        destination,
        channel -> {
          channel.setOption(SO_REUSEADDR, url.isOn("reuse", false));
          channel.setOption(SO_BROADCAST, url.isOn("broadcast", false));
          channel.setOption(IP_TOS, (int) url.number("dscp").orElse(0) << 2);
          if (url.number("buffer_size").isPresent()) {
            channel.setOption(SO_SNDBUF, (int) url.number("buffer_size").getAsLong());
          }
          if (destination.isMulticastAddress()) {
            channel.setOption(IP_MULTICAST_TTL, (int) url.number("ttl").orElse(MULTICAST_HOPS));
            channel.setOption(IP_MULTICAST_IF, interfaceTo(destination));
          }
          channel.bind(new InetSocketAddress(local, (int) url.number("localport").orElse(0)));
        });
  }

  private NetworkInterface interfaceTo(InetAddress group) throws IOException {
    NetworkInterface link = null;
    if (local != null) {
      link = NetworkInterface.getByInetAddress(local);
    } else if (group instanceof Inet6Address zoned && zoned.getScopeId() != 0) {
      link = NetworkInterface.getByIndex(zoned.getScopeId());
    } else {
      // Connecting sends nothing, but has the kernel choose the route.
      try (DatagramChannel probe =
          open(group, channel -> channel.connect(new InetSocketAddress(group, url.port())))) {
        link = NetworkInterface.getByInetAddress(probe.socket().getLocalAddress());
      } catch (SocketException noRoute) {
        // Refused below.
      }
    }
    if (link == null) {
      throw url.refusal("no interface leads to this group; name one by its address with localaddr");
    }
    return link;
  }

  private static boolean isOwn(InetAddress address) throws SocketException {
    return address.isAnyLocalAddress()
        || address.isLoopbackAddress()
        || NetworkInterface.getByInetAddress(address) != null;
  }

  /** With no address to go by, the socket takes both IPv4 and IPv6. */
  private DatagramChannel open(@Nullable InetAddress like, Setup setup) throws IOException {
    DatagramChannel channel;
    try {
      channel =
          like == null
              ? DatagramChannel.open()
              : DatagramChannel.open(
                  like instanceof Inet4Address
                      ? StandardProtocolFamily.INET
                      : StandardProtocolFamily.INET6);
    } catch (UnsupportedOperationException e) {
      throw url.refusal("this machine has no IPv6");
    }
    try {
      setup.apply(channel);
      return channel;
    } catch (IllegalArgumentException e) {
      channel.close();
      throw url.refusal("localaddr and sources must be unicast, and IPv4 or IPv6 as the host is");
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }
}
