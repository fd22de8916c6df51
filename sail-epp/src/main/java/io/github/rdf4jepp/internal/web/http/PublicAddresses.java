package io.github.rdf4jepp.internal.web.http;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Tells the addresses of the public Internet from loopback, private, link-local and other special ones. */
final class PublicAddresses {
    private static final List<Block> SPECIAL = Stream.of(
                    "0.0.0.0/8", // this network, which reaches this machine
                    "10.0.0.0/8",
                    "100.64.0.0/10", // carrier-grade NAT
                    "127.0.0.0/8",
                    "169.254.0.0/16",
                    "172.16.0.0/12",
                    "192.0.0.0/24", // protocol assignments
                    "192.0.2.0/24", // documentation
                    "192.88.99.0/24", // 6to4 relays
                    "192.168.0.0/16",
                    "198.18.0.0/15", // benchmarking
                    "198.51.100.0/24", // documentation
                    "203.0.113.0/24", // documentation
                    "224.0.0.0/3", // multicast, reserved, broadcast
                    "[2001::]/23", // protocol assignments, Teredo among them
                    "[2001:db8::]/32", // documentation
                    "[3fff::]/20") // documentation
            .map(Block::parse)
            .toList();

    private static final Block GLOBAL_UNICAST = Block.parse("[2000::]/3");
    private static final Block NAT64 = Block.parse("[64:ff9b::]/96");
    private static final Block SIX_TO_FOUR = Block.parse("[2002::]/16");

    private PublicAddresses() {}

    static boolean contain(InetAddress address) {
        return contain(address.getAddress());
    }

    private static boolean contain(byte[] address) {
        // A gateway forwards these two forms to the IPv4 address inside them.
        if (NAT64.contains(address)) {
            return contain(Arrays.copyOfRange(address, 12, 16));
        }
        if (SIX_TO_FOUR.contains(address)) {
            return contain(Arrays.copyOfRange(address, 2, 6));
        }
        return (address.length == 4 || GLOBAL_UNICAST.contains(address))
                && SPECIAL.stream().noneMatch(block -> block.contains(address));
    }

    private record Block(int addressBytes, int freeBits, BigInteger prefix) {
        static Block parse(String text) {
            String[] parts = text.split("/");
            try {
                byte[] first = InetAddress.getByName(parts[0]).getAddress();
                int freeBits = first.length * Byte.SIZE - Integer.parseInt(parts[1]);
                return new Block(first.length, freeBits, new BigInteger(1, first).shiftRight(freeBits));
            } catch (UnknownHostException e) {
                throw new IllegalArgumentException(text, e);
            }
        }

        boolean contains(byte[] address) {
            return address.length == addressBytes
                    && new BigInteger(1, address).shiftRight(freeBits).equals(prefix);
        }
    }
}
