// The syntax of Rust 2021 and 2024, and the nightly forms that the standard library uses.
//
// This grammar reads tokens, not characters: syntax/lexer has dropped comments and paired the delimiters.
// scripts/token-grammar.ts is the peggy plugin that gives the terminals their meaning:
//
//   "fn"  "=>"         one whole token
//   [>]                one character, even from the front of a longer operator, as in `Vec<Vec<u8>>`
//   "NAME" "LITERAL"   any token of that class
//   "<expr>" … "</>"   the invisible delimiters around a fragment that macro_rules! captured
//   Rule "a type"      what an error says was expected, where the rule fails at its first token
//
// A missing optional part is `undefined`. No prefix is parsed twice, except through the rules that
// syntax/parser/decorations.ts memoises, so time is linear. There is no sugar here: each `sugar(POINT)` is a
// named point at which the rules of macro modules attach.

{
  // The parse in progress, an `Engine` of syntax/parser/engine.ts, and two of its parts.
  let state, stream, build;
  const sugar = (position, owner) => state.sugar(position, owner);

  // These describe what the current action's expression matched.
  const token = () => stream.slots[offset()];
  const start = () => stream.startAt(offset());
  const end = () => stream.endAt(offset(), range().end);
  const span = () => ({ start: start(), end: end() });
  const node = (kind, fields) => ({ kind, start: start(), end: end(), ...fields });
}

File = attributes:InnerAttribute* items:Items { return node("file", { attributes, items }); }

// ---- Tokens ----

Identifier "a name"
  = ("NAME" / "auto" / "builtin" / "default" / "gen" / "macro_rules" / "raw" / "safe" / "union" / "yeet"
    / "METAVARIABLE") { return build.identifier(token()); }

PathKeyword = ("self" / "Self" / "super" / "crate") { return build.identifier(token()); }
Underscore = "_" { return build.identifier(token()); }
PathName = Identifier / PathKeyword
FieldName
  = Identifier
  / "LITERAL" &{ return /^\d+$/.test(state.previous().text); } { return build.identifier(token()); }

Lifetime = "LIFETIME" { return build.lifetime(token()); }
Label = ("LIFETIME" / "METAVARIABLE") { return build.lifetime(token()); }

Literal = ("LITERAL" / "true" / "false") { return build.literal(token()); }

SignedLiteral
  = Literal
  / "-" operand:(SignedLiteral / Metavariable) { return node("unary", { operator: "-", operand }); }
  / "<literal>" @SignedLiteral "</>"
  / "<expr>" @SignedLiteral "</>"

LiteralFragment = SignedLiteral / Metavariable
Metavariable = &"METAVARIABLE" @PathExpression

// A list may end in a comma, unless it is empty. A `..` after its elements needs one.
LastComma = !AfterSeparator @","
AfterSeparator = &{ return state.followsSeparator(); }

Mutable = mutable:"mut"? { return mutable !== undefined; }
Unsafe = unsafe:"unsafe"? { return unsafe !== undefined; }

// The lexer has paired the delimiters, so a group is skipped in one step.
Group = &("(" / "[" / "{") &{ return state.skipTree(); } { return state.group(offset()); }
End = &"END"

// ---- Attributes and macro calls ----

OuterAttribute = "#" "[" meta:Meta "]" { return node("attribute", { inner: false, meta }); }
InnerAttribute = "#" "!" "[" meta:Meta "]" { return node("attribute", { inner: true, meta }); }

Meta
  = "<meta>" @Meta "</>"
  / "unsafe" "(" @Meta ")"
  / name:MetaName value:("=" @Expression)? list:(&{ return !value; } @MetaList)?
    { return node("meta", { name, value, list }); }

MetaName
  = "NAME" !"::" { return token().text; }
  / path:SimplePath { return path.segments.map(({ name }) => name.name).join("::"); }

MetaList
  = "(" @(Meta / Literal / "<literal>" @Literal "</>" / "<expr>" @Literal "</>")|.., ","| LastComma? ")"
  / Group { return []; }

MacroArguments = "!" @Group

MacroCall
  = path:SimplePath group:MacroArguments { return node("macroCall", { position: "expr", path, ...group }); }

// ---- Paths ----

SimplePath
  = global:"::"? segments:SimpleSegment|1.., "::"| { return node("path", { global: !!global, segments }); }
  / ("<path>" / "<ty>") @SimplePath "</>"

SimpleSegment = name:PathName { return node("segment", { name }); }

ValuePath
  = qualifier:Qualifier? global:"::"? segments:ValueSegment|1.., "::"|
    { return node("path", { qualifier, global: !!global, segments }); }
  / CapturedPath

ValueSegment
  = name:PathName args:("::" @AngleArguments)? { return node("segment", { name, arguments: args }); }

TypePath
  = qualifier:Qualifier? global:"::"? segments:TypeSegment|1.., "::"|
    { return node("path", { qualifier, global: !!global, segments }); }
  / CapturedPath

TypeSegment
  = name:PathName args:("::"? @(AngleArguments / ParenthesizedArguments))?
    { return node("segment", { name, arguments: args }); }

CapturedPath = ("<path>" / "<ty>") @TypePath "</>"

Qualifier
  = [<] type:Type trait:("as" @TypePath)? [>] "::" { return node("qualifier", { type, trait }); }
  / "<ty>" type:Type "</>" "::" { return node("qualifier", { type }); }

AngleArguments
  = !("<=" / "<<=") [<] args:GenericArgument|.., ","| LastComma? [>]
    { return node("angleArguments", { arguments: args }); }

ParenthesizedArguments
  = "(" inputs:Type|.., ","| LastComma? ")" output:("->" @TypeWithoutBounds)?
    { return node("parenthesizedArguments", { inputs, output }); }
  / "(" ".." ")" { return node("parenthesizedArguments", { inputs: [] }); }

// `Item<'a> = T` starts as a type does, so the type is read once and then taken apart.
GenericArgument
  = @Lifetime !"+"
  / type:Type constraint:(&{ return build.namesAssociatedItem(type); } @Constraint)?
    { return constraint ? node("associatedConstraint", build.constraint(type, constraint)) : type; }
  / ConstArgument

Constraint
  = "=" value:(Type / ConstArgument) { return { value, bounds: [] }; }
  / ":" bounds:Bounds { return { bounds }; }

ConstArgument = value:ConstValue { return node("constArgument", { value }); }
ConstValue = SignedLiteral / Block / CapturedExpression

// ---- Types ----

Type "a type"
  = "impl" bounds:Bounds { return node("implType", { bounds }); }
  / "dyn" bounds:Bounds { return node("dynType", { bounds, bare: false }); }
  / type:TypeWithoutBounds more:(&{ return type.kind === "pathType"; } "+" @Bounds)?
    { return more ? node("dynType", { bounds: [build.boundOf(type), ...more], bare: true }) : type; }

TypeWithoutBounds "a type"
  = "<ty>" @Type "</>" !"::"
  / path:TypePath group:MacroArguments?
    { return group ? node("macroCall", { position: "ty", path, ...group }) : node("pathType", { path }); }
  / [&] lifetime:Lifetime? mutable:Mutable target:TypeWithoutBounds
    { return node("referenceType", { lifetime, mutable, target }); }
  / "(" elements:Type|.., ","| comma:LastComma? ")"
    { return elements.length === 1 && !comma ? elements[0] : node("tupleType", { elements }); }
  / "[" element:Type length:(";" @Expression)? "]"
    { return length ? node("arrayType", { element, length }) : node("sliceType", { element }); }
  / "*" mutable:("mut" { return true; } / "const" { return false; }) target:TypeWithoutBounds
    { return node("pointerType", { mutable, target }); }
  / "!" { return node("neverType", {}); }
  / "_" { return node("inferredType", {}); }
  / "impl" bound:Bound { return node("implType", { bounds: [bound] }); }
  / "dyn" bound:Bound { return node("dynType", { bounds: [bound], bare: false }); }
  / FunctionType
  / &"for" bounds:Bounds { return node("dynType", { bounds, bare: true }); }

FunctionType
  = binder:Binder unsafe:Unsafe abi:Abi? "fn"
    "(" parameters:FunctionTypeParameter|.., ","| LastComma? variadic:(AfterSeparator ParameterName? "...")?
    ")" output:("->" @TypeWithoutBounds)?
    { return node("functionType", { binder, unsafe, abi, parameters, variadic: !!variadic, output }); }

FunctionTypeParameter = OuterAttribute* ParameterName? @Type
ParameterName = (Identifier / "_") ":"

Abi = "extern" name:SignedLiteral? { return name?.value?.value ?? "C"; }

Binder = parameters:("for" @GenericParameters)? { return parameters ?? []; }

Bounds = @Bound|.., "+"| "+"?

Bound
  = Lifetime
  / "use" [<] captures:(Lifetime / PathName)|.., ","| LastComma? [>]
    { return node("useBound", { captures }); }
  / "(" @Bound ")"
  / binder:Binder modifier:BoundModifier? path:TypePath
    { return node("traitBound", { binder, modifier, path }); }

BoundModifier
  = "?" { return "?"; }
  / "!" { return "!"; }
  / "async" { return "async"; }
  / ("~"? "const" / "[" "const" "]") { return "const"; }

Generics
  = parameters:GenericParameters?
    { return node("generics", { parameters: parameters ?? [], predicates: [] }); }

GenericParameters = "<" @GenericParameter|.., ","| LastComma? [>]

GenericParameter
  = attributes:OuterAttribute* name:Lifetime bounds:(":" @LifetimeBounds)?
    { return node("lifetimeParameter", { attributes, name, bounds: bounds ?? [] }); }
  / attributes:OuterAttribute* "const" name:Identifier ":" type:Type
    value:("=" @(ConstValue / PathExpression))?
    { return node("constParameter", { attributes, name, type, default: value }); }
  / attributes:OuterAttribute* name:Identifier bounds:OptionalBounds type:("=" @Type)?
    { return node("typeParameter", { attributes, name, bounds, default: type }); }

OptionalBounds = bounds:(":" @Bounds)? { return bounds ?? []; }
LifetimeBounds = @Lifetime|.., "+"| "+"?

Where = predicates:("where" @WherePredicate|.., ","| LastComma?)? { return predicates ?? []; }

WherePredicate
  = lifetime:Lifetime ":" bounds:LifetimeBounds { return node("lifetimePredicate", { lifetime, bounds }); }
  / binder:Binder type:Type ":" bounds:Bounds { return node("typePredicate", { binder, type, bounds }); }

// ---- Patterns ----

Pattern
  = leading:"|"? alternatives:SinglePattern|1.., "|"|
    { return alternatives.length === 1 && !leading ? alternatives[0] : node("orPattern", { alternatives }); }

SinglePattern "a pattern"
  = &{ return sugar("pat"); } { return state.matched; }
  / "_" { return node("wildcardPattern", {}); }
  / !(Identifier ("::" / "(" / "{" / "!" / RangeOperator)) @BindingPattern
  / from:SignedLiteral rest:RangePatternRest?
    { return rest ? node("rangePattern", { from, ...rest }) : node("literalPattern", { value: from }); }
  / PathPattern
  / "(" elements:Pattern|.., ","| comma:LastComma? ")"
    {
      const grouped = elements.length === 1 && !comma && elements[0].kind !== "restPattern";
      if (grouped) return node("parenthesizedPattern", { pattern: elements[0] });
      return node("tuplePattern", { elements });
    }
  / "[" elements:Pattern|.., ","| LastComma? "]" { return node("slicePattern", { elements }); }
  / [&] mutable:Mutable pattern:SinglePattern { return node("referencePattern", { mutable, pattern }); }
  / rest:RangePatternRest { return rest.to ? node("rangePattern", rest) : node("restPattern", {}); }
  / "box" pattern:SinglePattern { return node("boxPattern", { pattern }); }
  / &"const" value:LabelledBlock { return node("literalPattern", { value }); }
  / ("<pat>" / "<pat_param>") @Pattern "</>"
  / "<expr>" @Pattern "</>" !RangeOperator
  / from:RangeBound rest:RangePatternRest { return node("rangePattern", { from, ...rest }); }

BindingPattern
  = byReference:"ref"? mutable:Mutable name:Identifier subpattern:("@" @SinglePattern)?
    { return node("bindingPattern", { name, byReference: !!byReference, mutable, subpattern }); }

PathPattern
  = path:ValuePath rest:(
      "(" elements:Pattern|.., ","| LastComma? ")" { return ["tupleStructPattern", { path, elements }]; }
    / "{" fields:FieldPattern|.., ","| LastComma? rest:(AfterSeparator OuterAttribute* "..")? "}"
      { return ["structPattern", { path, fields, rest: !!rest }]; }
    / group:MacroArguments { return ["macroCall", { position: "pat", path, ...group }]; }
    / rest:RangePatternRest { return ["rangePattern", { from: build.pathExpression(path), ...rest }]; }
    / !("(" / "!") { return ["pathPattern", { path }]; }
    ) { return node(...rest); }

FieldPattern
  = attributes:OuterAttribute* name:FieldName ":" pattern:Pattern
    { return node("fieldPattern", { attributes, name, pattern, shorthand: false }); }
  / attributes:OuterAttribute* "box"? pattern:BindingPattern
    { return node("fieldPattern", { attributes, name: { ...pattern.name }, pattern, shorthand: true }); }

RangeOperator = "..=" / "..." / ".."

RangePatternRest
  = "..=" to:RangeBound { return { to, inclusive: true }; }
  / "..." to:RangeBound { return { to, inclusive: true, obsolete: true }; }
  / ".." to:RangeBound? { return { to, inclusive: false }; }

RangeBound = SignedLiteral / PathExpression / "<expr>" @PathExpression "</>"

// ---- Expressions ----

// Operators are read as a flat list, over which build.climb applies precedence.
Expression = first:Unary rest:Continuation* { return rest.length === 0 ? first : build.climb(first, rest); }

Continuation
  = match:InfixSugar &{ return state.allows(match.operator); } { return match; }
  / !("," / ";" / ")" / "]" / "}") !InfixSugar @(
      operator:BinaryOperator &{ return state.allows(operator.text); } right:Unary
      { return { operator: operator.text, span: operator, right }; }
    / &{ return state.allows("as"); } "as" type:TypeWithoutBounds
      { return build.castTo(type, span(), state.peek()); }
    / &{ return state.allows(".."); } range:RangeRest { return { operator: "..", span: span(), range }; }
    )

InfixSugar
  = &{ return sugar("infix"); } { return { operator: state.operator, span: span(), sugar: state.matched }; }

BinaryOperator
  = ("+" / "-" / "*" / "/" / "%" / "&" / "|" / "^" / "<<" / ">>" / "&&" / "||"
    / "==" / "!=" / "<" / "<=" / ">" / ">="
    / "=" / "+=" / "-=" / "*=" / "/=" / "%=" / "&=" / "|=" / "^=" / "<<=" / ">>=") { return token(); }

RangeRest
  = "..=" to:RangeEnd { return { to, inclusive: true }; }
  / ".." to:RangeEnd? { return { to, inclusive: false }; }

RangeEnd = !BodyStart &{ return state.operand(".."); } { return state.matched; }

// In the head of `if`, `while`, `for` and `match`, a `{` starts the body and not a struct literal.
Condition = &{ return state.condition(); } { return state.matched; }
Guard = &{ return state.guard(); } { return state.matched; }
BodyStart = &"{" &{ return state.inCondition(); }

Unary "an expression"
  = Postfix
  / ("-" / "!" / "*") operand:Unary { return node("unary", { operator: token().text, operand }); }
  / [&] "raw" mutable:("mut" { return true; } / "const" { return false; }) operand:Unary
    { return node("borrow", { raw: true, mutable, operand }); }
  / [&] mutable:Mutable operand:Unary { return node("borrow", { raw: false, mutable, operand }); }
  / range:RangeRest { return node("range", range); }
  / attributes:OuterAttribute+ operand:Unary { return { ...operand, attributes }; }

Postfix
  = operand:Primary suffixes:Suffix*
    { return suffixes.length === 0 ? operand : build.chain(operand, suffixes); }

// Each suffix is a node that lacks its left operand, which build.chain supplies.
Suffix
  = &{ return sugar("postfix"); } { return state.matched; }
  / &("." / "(" / "[" / "?") !InfixSugar @(
      "." "await" { return node("await", {}); }
    / "." name:Identifier generics:("::" @AngleArguments)? args:Arguments
      { return node("methodCall", { receiver: undefined, name, generics, arguments: args }); }
    / "." name:FieldName { return node("field", { operand: undefined, name }); }
    / args:Arguments { return node("call", { callee: undefined, arguments: args }); }
    / "[" index:Expression "]" { return node("index", { operand: undefined, index }); }
    / "?" { return node("try", {}); }
    )

Arguments = "(" @Expressions ")"
Expressions = list:(!")" @Expression|1.., ","| ","?)? { return list ?? []; }

Primary
  = BlockLike
  / ExpressionSugar
  / Literal
  / UnstableExpression
  / PathStart
  / "(" ")" { return node("tuple", { elements: [] }); }
  / "(" first:Expression rest:("," @Expressions)? ")"
    { return rest ? node("tuple", { elements: [first, ...rest] }) : node("parenthesized", { inner: first }); }
  / "[" "]" { return node("array", { elements: [] }); }
  / "[" element:Expression rest:(
      ";" length:Expression { return ["repeat", { element, length }]; }
    / rest:("," @Expressions)? { return ["array", { elements: [element].concat(rest ?? []) }]; }
    ) "]" { return node(...rest); }
  / Closure
  / "async" move:"move"? body:Block { return node("asyncBlock", { move: !!move, body }); }
  / "return" value:Expression? { return node("return", { value }); }
  / "break" label:(@Lifetime !":")? value:(!BodyStart @Expression)?
    { return node("break", { label, value }); }
  / "continue" label:Label? { return node("continue", { label }); }
  / &"let" &{ return state.allowsLet(); } "let" pattern:Pattern "=" &{ return state.operand("&&"); }
    { return node("letCondition", { pattern, value: state.matched }); }
  / "_" { return node("underscore", {}); }
  / CapturedExpression

ExpressionSugar = &{ return sugar("expr"); } { return state.matched; }

CapturedExpression = ("<expr>" / "<literal>") @Expression "</>"

UnstableExpression
  = &("yield" / "become" / "do" / "gen" / "async" / "builtin") @(
      ("yield" / "become" / "do" "yeet") operand:Expression?
      { return node("unstable", { construct: `\`${token().text}\``, operands: operand ? [operand] : [] }); }
    / "async"? "gen" "move"? !BodyStart body:Block
      { return node("unstable", { construct: "a `gen` block", operands: [body] }); }
    / "builtin" "#" Identifier Group { return node("unstable", { construct: "`builtin #`", operands: [] }); }
    )

PathExpression = path:ValuePath { return build.pathExpression(path); }

PathStart
  = path:ValuePath rest:(
      group:MacroArguments { return ["macroCall", { position: "expr", path, ...group }]; }
    / !BodyStart "{" fields:FieldValue|.., ","| LastComma? rest:(AfterSeparator @StructRest)? "}"
      { return ["structLiteral", { path, fields, base: rest?.base, rest: !!rest }]; }
    )? { return rest ? node(...rest) : build.pathExpression(path); }

FieldValue
  = attributes:OuterAttribute* name:FieldName ":" value:Expression
    { return node("fieldValue", { attributes, name, value, shorthand: false }); }
  / attributes:OuterAttribute* name:Identifier
    { return node("fieldValue", { attributes, name, value: build.variable(name), shorthand: true }); }

StructRest = ".." base:Expression? { return { base }; }

Closure
  = binder:Binder "const"? pinned:"static"? async:"async"? move:("move" / "use")? parameters:ClosureParameters
    rest:(
      "->" output:TypeWithoutBounds body:ClosureBlock { return { output, body }; }
    / body:(ClosureSugar / Expression) { return { body }; }
    )
    {
      return node("closure", {
        binder, move: !!move, async: !!async, static: pinned && true, parameters, ...rest,
      });
    }

ClosureParameters = "||" { return []; } / "|" @ClosureParameter|.., ","| LastComma? [|]

ClosureParameter
  = attributes:OuterAttribute* pattern:SinglePattern type:(":" @Type)?
    { return node("closureParameter", { attributes, pattern, type }); }

// ---- Expressions that end a statement ----

BlockLike
  = first:Here operand:(
      use:ExpressionSugar &{ return use.blockLike; } { return use; }
    / &("if" / "match" / "{" / "<block>" / "unsafe" / "const" / "try" / "loop" / "while" / "for" / "LIFETIME"
      / "METAVARIABLE")
      !ExpressionSugar @(If / Match / Loop / LabelledBlock)
    ) clauses:(&{ return state.clause(first); } { return state.matched; })*
    { return clauses.length === 0 ? operand : build.chain(operand, clauses); }

Here = "" { return offset(); }

If
  = "if" condition:Condition then:IfBody otherwise:("else" @Else)?
    { return node("if", { condition, then, else: otherwise }); }

Else = &{ return sugar("else", "if"); } { return state.matched; } / If / ElseBody

Match
  = "match" scrutinee:Condition "{" InnerAttribute* arms:Arms "}"
    { return node("match", { scrutinee, arms }); }

Arms = Arm*

Arm
  = attributes:OuterAttribute* pattern:Pattern guard:("if" @Guard)? "=>" body:StatementExpression
    ("," / &"}" / End / &{ return body.kind !== "macroCall" && build.isBlockLike(body); })
    { return node("arm", { attributes, pattern, guard, body }); }
  / body:Metavariable ","?
    { return node("arm", { attributes: [], pattern: node("wildcardPattern", {}), body }); }

Loop
  = label:LabelDeclaration? rest:(
      "loop" body:LoopBody { return ["loop", { label, body }]; }
    / "while" condition:Condition body:WhileBody { return ["while", { label, condition, body }]; }
    / "for" "await"? pattern:Pattern "in" iterable:Condition body:ForBody
      { return ["for", { label, pattern, iterable, body }]; }
    ) { return node(...rest); }

LabelDeclaration = @Label ":"

LabelledBlock
  = Block
  / label:LabelDeclaration block:Block { return { label, ...block, ...span() }; }
  / ("unsafe" / "const" / "try") block:(Block / MetavariableBlock)
    { return { ...block, modifier: token().text, ...span() }; }

Block
  = "{" attributes:InnerAttribute* statements:Statements "}"
    { return node("block", build.block(attributes, statements)); }
  / "<block>" @Block "</>"

Body = &{ return sugar("body"); } { return build.bareBlock(state.matched); } / RequiredBlock
IfBody = &{ return sugar("body", "if"); } { return build.bareBlock(state.matched); } / RequiredBlock
ElseBody = &{ return sugar("body", "else"); } { return build.bareBlock(state.matched); } / RequiredBlock
LoopBody = &{ return sugar("body", "loop"); } { return build.bareBlock(state.matched); } / RequiredBlock
WhileBody = &{ return sugar("body", "while"); } { return build.bareBlock(state.matched); } / RequiredBlock
ForBody = &{ return sugar("body", "for"); } { return build.bareBlock(state.matched); } / RequiredBlock
FunctionBody = &{ return sugar("body", "fn"); } { return build.bareBlock(state.matched); } / RequiredBlock
ClosureSugar = &{ return sugar("body", "closure"); } { return build.bareBlock(state.matched); }
ClosureBlock = ClosureSugar / RequiredBlock

RequiredBlock = Block / MetavariableBlock
MetavariableBlock = "METAVARIABLE" { return build.bareBlock(build.variable(build.identifier(token()))); }

// ---- Statements ----

Statements = ";"* @(!"}" @Statement ";"*)*

Statement "a statement"
  = attributes:OuterAttribute* statement:(
      StatementSugar
    / statement:Let ";" { return { ...statement, ...span() }; }
    / ItemStart @Declaration
    / expression:StatementExpression semicolon:StatementEnd?
      &{ return semicolon !== undefined || build.endsStatement(expression); }
      { return node("expressionStatement", { attributes: [], expression, semicolon: !!semicolon }); }
    / "<stmt>" statement:StatementFragment "</>" semicolon:";"?
      { return "semicolon" in statement ? { ...statement, semicolon: !!semicolon } : statement; }
    ) { return build.attributed(attributes, statement); }

StatementEnd = ";" { return true; } / (&"}" / End) { return false; }

// What `$s:stmt` matches: a statement without its `;`.
StatementFragment
  = attributes:OuterAttribute* statement:(
      StatementSugar
    / Let
    / ItemStart @Declaration
    / expression:StatementExpression
      { return node("expressionStatement", { attributes: [], expression, semicolon: false }); }
    / "<stmt>" @StatementFragment "</>"
    ) { return build.attributed(attributes, statement); }

StatementSugar = &{ return sugar("stmt") || sugar("item"); } { return state.matched; }

// `match x {} - 1` is two statements, but `match x {}.len() - 1` is one.
StatementExpression
  = @(BlockLike / &((PathName "::"? / "::")+ "!" "{") !ExpressionSugar @MacroCall) !("." / "?")
  / Expression

Let
  = lifted:"super"? "let" pattern:SinglePattern type:(":" @Type)? value:("=" @Expression)?
    otherwise:(
      &{ return value; } last:Previous "else" body:LetElse { build.checkLetElse(value, last); return body; }
    )?
    { return node("let", { attributes: [], pattern, type, value, else: otherwise, super: lifted && true }); }

Previous = "" { return state.previous(); }

LetElse = &{ return sugar("else", "let"); } { return state.matched; } / ElseBody

// ---- Items ----

Items = Item*

Item "an item"
  = attributes:OuterAttribute* item:(
      &{ return sugar("item"); } { return state.matched; }
    / Declaration
    / call:MacroCall (";" / &{ return build.isBraced(call); } / End)
      { return { ...call, position: "item", ...span() }; }
    / path:(&"METAVARIABLE" @SimplePath)
      { return node("macroCall", { position: "item", path, delimiter: "(", tokens: [] }); }
    ) { return build.attributed(attributes, item); }

ItemStart
  = &("fn" / "pub" / "struct" / "enum" / "union" / "use" / "const" / "static" / "type" / "impl" / "trait"
    / "mod" / "extern" / "unsafe" / "async" / "auto" / "macro" / "macro_rules"
    / "<item>" / "<vis>" / "METAVARIABLE")

Declaration
  = "<item>" @Item "</>"
  / visibility:Visibility? ("default" / "final")? item:(
      Function / Impl / Use / Struct / Enum / Const / Static / TypeAlias / Trait / Module / Union / Extern
      / MacroRules
    ) { return build.declaration(visibility, item, span()); }

Visibility
  = "pub" "(" scope:PathKeyword ")" &{ return scope.name !== "Self"; }
    { return node("visibility", { scope: scope.name }); }
  / "pub" "(" "in" path:SimplePath ")" { return node("visibility", { scope: "path", path }); }
  / "pub" { return node("visibility", { scope: "public" }); }
  / "<vis>" @Visibility? "</>"
  / "METAVARIABLE" &(ItemStart !"METAVARIABLE" / Identifier ":") { return undefined; }

VisibilityFragment = Visibility?

// Marks where an item's head ends.
Head = "" { return state.previous().end; }

Function
  = constant:"const"? async:"async"? "gen"? safe:"safe"? unsafe:Unsafe abi:Abi? "fn" name:Identifier
    generics:Generics "(" self:(@SelfParameter ("," / &")"))?
    parameters:Parameter|.., ","| LastComma? variadic:Variadic? ")"
    output:("->" @Type)? head:Head predicates:Where body:(";" { return undefined; } / FunctionBody)
    {
      return node("function", {
        head, name, const: !!constant, async: !!async, safe: !!safe, unsafe, abi,
        generics: { ...generics, predicates },
        self, parameters, variadic: !!variadic, output, hasBody: !!body, attributes: body?.attributes,
        body: body?.attributes ? { ...body, attributes: undefined } : body,
      });
    }

SelfParameter
  = attributes:OuterAttribute* reference:("&" Lifetime?)? mutable:Mutable &"self" name:PathKeyword !"::"
    type:(":" @Type)?
    {
      return node("selfParameter", {
        attributes, reference: !!reference, lifetime: reference?.[1], mutable, name, type,
      });
    }

Parameter
  = attributes:OuterAttribute* pattern:SinglePattern ":" type:Type
    { return node("parameter", { attributes, pattern, type }); }
  / &"METAVARIABLE" pattern:SinglePattern
    { return node("parameter", { attributes: [], pattern, type: node("inferredType", {}) }); }

Variadic = AfterSeparator OuterAttribute* (SinglePattern ":")? "..." ","?

Struct
  = "struct" name:Identifier generics:Generics head:Head rest:(
      fields:TupleFields predicates:Where ";" { return { shape: "tuple", fields, predicates }; }
    / predicates:Where fields:(NamedFields / ";" { return undefined; })
      { return { shape: fields ? "named" : "unit", fields: fields ?? [], predicates }; }
    )
    {
      const { shape, fields, predicates } = rest;
      return node("struct", { head, name, generics: { ...generics, predicates }, shape, fields });
    }

Union
  = "union" name:Identifier generics:Generics head:Head predicates:Where fields:NamedFields
    { return node("union", { head, name, generics: { ...generics, predicates }, fields }); }

NamedFields = "{" @NamedField|.., ","| LastComma? "}"
TupleFields = "(" @TupleField|.., ","| LastComma? ")"

NamedField
  = attributes:OuterAttribute* visibility:Visibility? name:Identifier ":" type:Type value:("=" @Expression)?
    { return node("fieldDeclaration", { attributes, visibility, name, type, default: value }); }

TupleField
  = attributes:OuterAttribute* visibility:Visibility? type:Type
    { return node("fieldDeclaration", { attributes, visibility, type }); }

Enum
  = "enum" name:Identifier generics:Generics head:Head predicates:Where
    "{" variants:Variant|.., ","| LastComma? "}"
    { return node("enum", { head, name, generics: { ...generics, predicates }, variants }); }

Variant
  = attributes:OuterAttribute* visibility:Visibility? name:Identifier named:NamedFields?
    tuple:(&{ return !named; } @TupleFields)? discriminant:("=" @Expression)?
    {
      const shape = named ? "named" : tuple ? "tuple" : "unit";
      return node("variant", {
        attributes, visibility, name, shape, fields: named ?? tuple ?? [], discriminant,
      });
    }

Const
  = "const" name:(Identifier / Underscore) ":" type:Type head:Head value:("=" @Expression)? ";"
    { return node("const", { head, name, type, value }); }

Static
  = safe:"safe"? "unsafe"? "static" mutable:Mutable name:Identifier ":" type:Type head:Head
    value:("=" @Expression)? ";"
    { return node("static", { head, name, mutable, safe: !!safe, type, value }); }

TypeAlias
  = "type" name:Identifier generics:Generics bounds:OptionalBounds head:Head before:Where type:("=" @Type)?
    after:Where ";"
    {
      return node("typeAlias", {
        head, name, generics: { ...generics, predicates: [...before, ...after] }, bounds, type,
      });
    }

Trait
  = "const"? unsafe:Unsafe auto:"auto"? "trait" name:Identifier generics:Generics supertraits:OptionalBounds
    head:Head predicates:Where members:Members
    {
      build.checkMembers("a trait", members.items);
      return node("trait", {
        head, name, unsafe, auto: !!auto, generics: { ...generics, predicates }, supertraits, ...members,
      });
    }
  / "const"? "trait" name:Identifier generics:Generics head:Head "=" bounds:Bounds predicates:Where ";"
    { return node("traitAlias", { head, name, generics: { ...generics, predicates }, bounds }); }

Impl
  = "const"? unsafe:Unsafe "impl" generics:Generics "const"? negative:("!" !"{")? first:Type
    second:("for" @Type)? head:Head predicates:Where members:Members
    {
      build.checkMembers("an `impl`", members.items);
      return node("impl", {
        head, unsafe, negative: !!negative, generics: { ...generics, predicates },
        trait: second && build.traitPath(first), type: second ?? first, ...members,
      });
    }

Members = "{" attributes:InnerAttribute* items:Items "}" { return { attributes, items }; }

Module
  = "unsafe"? "mod" name:Identifier head:Head members:(Members / ";" { return {}; })
    { return node("module", { head, name, ...members }); }

Extern
  = "extern" "crate" name:PathName alias:Alias? ";" { return node("externCrate", { name, alias }); }
  / unsafe:Unsafe abi:Abi head:Head members:Members
    {
      build.checkMembers("an `extern` block", members.items);
      return node("externBlock", { head, unsafe, abi, ...members });
    }

Use = "use" tree:UseTree ";" { return node("use", { tree }); }

UseTree
  = global:"::"? path:(@UseSegments "::")* rest:(
      "*" { return { kind: "useGlob" }; }
    / "{" trees:UseTree|.., ","| LastComma? "}" { return { kind: "useGroup", trees }; }
    / last:UseSegments alias:Alias? { return { kind: "useName", last, alias }; }
    )
    {
      const { kind, last = [], ...fields } = rest;
      return node(kind, { global: !!global, path: [...path.flat(), ...last], ...fields });
    }

UseSegments
  = name:PathName { return [name]; }
  / path:CapturedPath { return path.segments.map(({ name }) => name); }
Alias = "as" @(Identifier / Underscore)

MacroRules
  = "macro_rules" "!" name:Identifier head:Head group:Group (";" / &{ return build.isBraced(group); })
    { return node("macroRules", { head, name, tokens: group.tokens, modern: false }); }
  / "macro" name:Identifier head:Head (&"(" Group)? group:Group
    { return node("macroRules", { head, name, tokens: group.tokens, modern: true }); }
