package io.github.rdf4jepp.internal.plan;

import java.util.ArrayList;
import java.util.List;

/** Lets {@code SERVICE ?e} wait for the members after it that bind {@code ?e}. */
final class EndpointOrder {
    private EndpointOrder() {}

    /** The members with those further constraints, as far as they do not contradict the others. */
    static List<Member> of(List<Member> written) {
        List<Member> members = new ArrayList<>(written);
        SlotSet certain = SlotSet.EMPTY;
        for (int service = 0; service < members.size(); service++) {
            Node node = members.get(service).node();
            SlotSet endpoints = ServiceReader.endpointsIn(node).minus(certain);
            for (int later = service + 1; later < members.size() && !endpoints.isEmpty(); later++) {
                Node binder = members.get(later).node();
                if (binder.shape()
                        .possible()
                        .minus(ServiceReader.endpointsIn(binder))
                        .meets(endpoints)) {
                    moveAfter(service, later, members);
                }
            }
            certain = certain.plus(node.shape().certain());
        }
        return List.copyOf(members);
    }

    private static void moveAfter(int service, int binder, List<Member> members) {
        Member first = members.get(binder);
        if (first.node() instanceof Node.Remote && !(members.get(service).node() instanceof Node.Dependent)) {
            members.set(
                    binder,
                    new Member(first.node(), first.needs(), first.after().minus(SlotSet.of(service))));
        }
        if (!waitingFor(service, members).has(binder)) {
            Member second = members.get(service);
            members.set(
                    service,
                    new Member(second.node(), second.needs(), second.after().plus(SlotSet.of(binder))));
        }
    }

    /** A member, and all that may have to run after it. */
    private static SlotSet waitingFor(int member, List<Member> members) {
        SlotSet waiting = SlotSet.of(member);
        SlotSet bound = members.get(member).node().shape().possible();
        for (SlotSet known = SlotSet.EMPTY; !known.equals(waiting); ) {
            known = waiting;
            for (int index = 0; index < members.size(); index++) {
                Member other = members.get(index);
                if (other.after().meets(waiting) || other.needs().meets(bound)) {
                    waiting = waiting.plus(SlotSet.of(index));
                    bound = bound.plus(other.node().shape().possible());
                }
            }
        }
        return waiting;
    }
}
