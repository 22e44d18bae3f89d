/** The stable members of Rust's standard types that Gold's library lacks, so that a message can tell them from mistakes. */
const MISSING: Readonly<Record<string, string | undefined>> = {
  int: `carrying_mul carrying_mul_add checked_isqrt checked_sub_signed escape_ascii
    overflowing_add_unsigned overflowing_div_euclid overflowing_rem_euclid overflowing_sub_signed
    overflowing_sub_unsigned saturating_sub_signed strict_abs strict_add strict_add_signed
    strict_add_unsigned strict_div strict_div_euclid strict_mul strict_neg strict_pow strict_rem
    strict_rem_euclid strict_shl strict_shr strict_sub strict_sub_signed strict_sub_unsigned unbounded_shl
    unbounded_shr unchecked_add unchecked_mul unchecked_neg unchecked_shl unchecked_shr unchecked_sub
    wrapping_div_euclid wrapping_rem_euclid wrapping_sub_signed wrapping_sub_unsigned`,
  char: `MAX_LEN_UTF16 MAX_LEN_UTF8 UNICODE_VERSION decode_utf16`,
  str: `as_mut_ptr escape_debug from_utf8_mut from_utf8_unchecked from_utf8_unchecked_mut
    get_unchecked_mut into_boxed_bytes split_at_mut split_at_mut_checked`,
  slice: `align_to align_to_mut as_chunks_mut as_chunks_unchecked as_chunks_unchecked_mut as_mut_ptr_range
    as_ptr_range as_rchunks as_rchunks_mut assume_init assume_init_drop assume_init_mut assume_init_ref
    chunk_by_mut element_offset escape_ascii get_disjoint_unchecked_mut new_uninit_slice new_zeroed_slice
    rchunks_exact rchunks_exact_mut split_at_mut_unchecked split_at_unchecked split_off split_off_mut
    utf8_chunks write_clone_of_slice write_copy_of_slice`,
  pointer: `align_offset as_array as_mut_array as_mut_unchecked as_ref_unchecked byte_add byte_offset
    byte_offset_from byte_offset_from_unsigned byte_sub expose_provenance is_aligned map_addr
    offset_from_unsigned with_addr wrapping_byte_add wrapping_byte_offset wrapping_byte_sub`,
  Option: `as_mut_slice as_pin_mut as_pin_ref`,
  Result: `unwrap_err_unchecked unwrap_unchecked`,
  IntoIter: `as_mut_slice`,
  Vec: `insert_mut into_raw_parts push_mut spare_capacity_mut try_reserve try_reserve_exact`,
  String: `extend_from_within from_raw_parts from_utf16 from_utf16_lossy into_raw_parts shrink_to
    try_reserve try_reserve_exact`,
  Box: `assume_init new_uninit new_uninit_slice new_zeroed new_zeroed_slice write`,
  Cell: `as_array_of_cells`,
  LazyCell: `force_mut get get_mut`,
  Ref: `map_split`,
  RefCell: `try_borrow_unguarded`,
  RefMut: `map_split`,
  UnsafeCell: `from_mut raw_get`,
  Rc: `assume_init decrement_strong_count increment_strong_count new_uninit new_uninit_slice new_zeroed
    new_zeroed_slice`,
  Weak: `from_raw into_raw`,
  Formatter: `sign_minus`,
  Peekable: `next_if_map next_if_map_mut`,
  Pin: `as_deref_mut into_inner_unchecked map_unchecked static_mut static_ref`,
  ControlFlow: `map_continue`,
  NonNull: `addr align_offset byte_add byte_offset byte_offset_from byte_offset_from_unsigned byte_sub
    copy_from copy_from_nonoverlapping copy_to copy_to_nonoverlapping drop_in_place
    expose_provenance from_mut from_ref is_aligned is_empty len map_addr offset offset_from
    offset_from_unsigned read_unaligned read_volatile replace slice_from_raw_parts sub swap
    with_addr with_exposed_provenance without_provenance write_bytes write_unaligned write_volatile`,
  Poll: `map_err map_ok`,
  Waker: `data vtable`,
  NonZero: `BITS MAX MIN abs cast_signed cast_unsigned checked_abs checked_add checked_mul checked_neg
    checked_next_power_of_two checked_pow count_ones div_ceil ilog10 ilog2 is_negative is_positive
    is_power_of_two isqrt leading_zeros midpoint overflowing_abs overflowing_neg saturating_abs
    saturating_add saturating_mul saturating_neg saturating_pow trailing_zeros unsigned_abs
    wrapping_abs wrapping_neg`,
  Wrapping: `reverse_bits`,
  Arc: `assume_init decrement_strong_count increment_strong_count new_uninit new_uninit_slice new_zeroed
    new_zeroed_slice`,
  Mutex: `clear_poison`,
  PoisonError: `get_mut get_ref new`,
  BTreeMap: `extract_if`,
  BTreeSet: `extract_if`,
  BinaryHeap: `reserve_exact shrink_to try_reserve try_reserve_exact`,
  VecDeque: `insert_mut push_back_mut push_front_mut reserve_exact shrink_to try_reserve
    try_reserve_exact`,
  HashMap: `extract_if get_disjoint_mut get_disjoint_unchecked_mut shrink_to try_reserve`,
  HashSet: `extract_if shrink_to try_reserve`,
  LinkedList: `extract_if push_back_mut push_front_mut`,
  RwLock: `clear_poison is_poisoned`,
  OnceLock: `wait`,
  LazyLock: `force_mut get get_mut`,
  Once: `call_once_force wait wait_force`,
  LocalKey: `try_with`,
  Cursor: `chain rewind seek seek_relative skip_until split stream_position take`,
  BufReader: `buffer capacity chain seek seek_relative skip_until split take`,
  BufWriter: `capacity into_parts seek`,
  IterMut: `as_slice`,
};

/** A primitive `owner` goes by its kind, such as "int" or "slice". */
export function isStandardMember(owner: string, name: string): boolean {
  return MISSING[owner]?.split(/\s+/).includes(name) ?? false;
}
