/** Unsafe code may assign a value to a place that it partly overlaps, as in `*p = *q`. */
import { type Body, type Place, placeType } from "../../checker/index.ts";

/** Whether the way to it leads through a union, or a raw pointer other than a static's own address. */
function isUnchecked(body: Body, place: Place): boolean {
  const isStatic = body.locals[place.local].alias?.kind === "static";
  return place.projections.some((_, index) => {
    const type = placeType(body, place, index);
    if (type.kind === "pointer") return index > 0 || !isStatic;
    return type.kind === "adt" && type.definition.form === "union";
  });
}

/** A whole local is never part of another value of its type. */
export function mayOverlap(body: Body, one: Place, other: Place): boolean {
  const places = [one, other];
  return (
    places.every(({ projections }) => projections.length > 0) &&
    places.some((place) => isUnchecked(body, place))
  );
}
