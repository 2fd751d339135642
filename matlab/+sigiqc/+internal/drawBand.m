function band = drawBand(ax, x, low, high)
%DRAWBAND   Shade between two curves, wherever both are finite.

shade = [0.84 0.89 0.95];
band = [];
edges = diff([0; isfinite(low(:)) & isfinite(high(:)); 0]);
firsts = find(edges == 1);
lasts = find(edges == -1) - 1;
for k = 1:numel(firsts)
    up = firsts(k):lasts(k);
    down = fliplr(up);
    band = patch('Parent', ax, 'XData', reshape(x([up, down]), [], 1), ...
        'YData', [reshape(low(up), [], 1); reshape(high(down), [], 1)], ...
        'FaceColor', shade, 'EdgeColor', 'none');
end

end
