// A techmap rule: each cover becomes an assertion that fails when the cover is reached. Yosys 0.23's simulator needs
// this, since it reports a cover as reached when its condition is false.
module \$cover (
    input A,
    input EN
);
  \$assert _TECHMAP_REPLACE_ (.A(A !== 1'b1), .EN(EN));
endmodule
