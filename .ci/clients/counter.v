// A decimal counter that logs its values to a small memory. It stays below LIMIT if that is 10.
module counter #(parameter LIMIT = 10) (input clk, input enable);
  reg [3:0] count = 0;
  reg [3:0] log [0:3];
  reg logged = 0;
  reg [1:0] last = 0;

  always @(posedge clk)
    if (enable) begin
      count <= count == 9 ? 0 : count + 1;
      log[count[1:0]] <= count;
      last <= count[1:0];
      logged <= 1;
    end

  always @* begin
    assert (count < LIMIT);
    if (logged) assert (log[last] < LIMIT);
  end
endmodule
