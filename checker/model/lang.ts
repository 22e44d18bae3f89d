export type OperatorTrait =
  "Add" | "Sub" | "Mul" | "Div" | "Rem" | "BitAnd" | "BitOr" | "BitXor" | "Shl" | "Shr";

/** The library marks each of these `#[lang = "NAME"]`. */
export type LangTrait =
  | OperatorTrait
  | `${OperatorTrait}Assign`
  | "Sized"
  | "Copy"
  | "Clone"
  | "Drop"
  | "Send"
  | "Sync"
  | "Unpin"
  | "Deref"
  | "DerefMut"
  | "Index"
  | "IndexMut"
  | "Neg"
  | "Not"
  | "PartialEq"
  | "PartialOrd"
  | "Fn"
  | "FnMut"
  | "FnOnce"
  | "FunctionPointer"
  | "Iterator"
  | "IntoIterator"
  | "Try"
  | "FromResidual"
  | "Future"
  | "IntoFuture"
  | "Termination";

export type LangAdt =
  | "Option"
  | "Result"
  | "ControlFlow"
  | "Range"
  | "RangeInclusive"
  | "RangeFrom"
  | "RangeTo"
  | "RangeToInclusive"
  | "RangeFull"
  | "Box"
  | "PhantomData"
  | "ManuallyDrop"
  | "MaybeUninit"
  | "UnsafeCell"
  | "NonNull"
  | "Pin"
  | "Poll"
  | "Context"
  | "String"
  | "Vec"
  | "Rc"
  | "Arc"
  | "RefCell"
  | "Ref"
  | "RefMut";

export type LangFunction = "start" | "box_free";
